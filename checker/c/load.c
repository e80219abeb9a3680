#include "c/load.h"

#include "c/print/print.h"
#include "c/read/specs.h"

Unit *c_read(const Request *request)
{
    Unit *unit = unit_new(request, &c_language);
    Syntax *syntax = syntax_read(unit);
    if (syntax->fault.message)
        specs_add_fault(unit, syntax->fault.place, syntax->fault);
    return unit;
}

void c_lower(Unit *unit)
{
    Syntax *syntax = unit->origin;
    if (syntax->specs.count)
        lower_specs(syntax);
}

Unit *c_load(const Request *request)
{
    Unit *unit = c_read(request);
    c_lower(unit);
    return unit;
}
