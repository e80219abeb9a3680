#include "c/load.h"

#include "c/print/print.h"
#include "c/read/compile.h"
#include "c/read/source.h"
#include "c/read/specs.h"

/* Returns why the file as a whole cannot be checked, or a remark with no message. */
static Remark read_file(Syntax *syntax)
{
    Unit *unit = syntax->unit;
    SourceFile source;
    Flags flags = flags_filter(unit->arena, &unit->request);
    const char *refusal = source_read(unit->arena, &unit->request, &source);
    if (refusal || flags.refusal) {
        PUSH(unit->arena, unit->inputs, source);
        return (Remark){{.file = unit->request.path}, refusal ? refusal : flags.refusal};
    }

    Survey survey;
    syntax->parse = parse_new(unit, source, flags);
    Remark fault = compile_specs(syntax->parse, &survey);
    syntax->tree = syntax->parse->tree;
    syntax->signed_overflow_wraps = flags.signed_overflow_wraps;
    if (!fault.message)
        specs_collect(syntax, &survey);
    return fault;
}

Unit *c_load(const Request *request)
{
    Unit *unit = unit_new(request, &c_language);
    Syntax *syntax = NEW(unit->arena, Syntax);
    syntax->unit = unit;
    unit->origin = syntax;

    Remark fault = read_file(syntax);
    if (fault.message)
        specs_add_fault(unit, fault.place, fault);
    else if (syntax->specs.count)
        lower_specs(syntax);
    return unit;
}
