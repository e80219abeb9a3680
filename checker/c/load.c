#include "c/load.h"

#include "c/print/print.h"
#include "c/read/specs.h"

Unit *c_load(const Request *request)
{
    Unit *unit = unit_new(request, &c_language);
    Syntax *syntax = syntax_read(unit);
    if (syntax->fault.message)
        specs_add_fault(unit, syntax->fault.place, syntax->fault);
    else if (syntax->specs.count)
        lower_specs(syntax);
    return unit;
}
