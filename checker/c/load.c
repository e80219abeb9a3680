#include "c/load.h"

#include <string.h>
#include <strings.h>

#include "c/print/print.h"
#include "c/read/compile.h"
#include "c/read/nesting.h"
#include "c/read/specs.h"
#include "core/source.h"

/* Returns why the name is not that of a C file, or NULL. */
static const char *check_name(const char *path)
{
    static const char *const cpp_suffixes[] = {".cpp", ".cc",  ".cxx", ".c++",
                                               ".hpp", ".hxx", ".hh",  ".ipp"};
    const char *suffix = strrchr(path, '.');
    if (!suffix)
        return NULL;
    if (string_equal(suffix, ".C"))
        return "a name that ends in a capital `.C` means C++ to compilers, and Gamut reads only C; "
               "if the file is C, end its name in `.c`";
    if (strcasecmp(suffix, ".ml") == 0 && !string_equal(suffix, ".ml"))
        return "the name of an OCaml file must end in `.ml`, in small letters";
    for (size_t i = 0; i < COUNT_OF(cpp_suffixes); i++)
        if (strcasecmp(suffix, cpp_suffixes[i]) == 0)
            return "the file is C++, and Gamut reads only C; keep generators in a C file";
    return NULL;
}

/* Returns why the requested file is not C text, or NULL. */
static const char *load_text(Unit *unit, SourceFile *source)
{
    const char *refusal = source_load(unit->arena, &unit->request, unit->request.path, source);
    refusal = refusal ? refusal : check_name(unit->request.path);
    if (!refusal && source_is_wide(*source))
        return "the file is in UTF-16 or UTF-32, which C compilers do not read; save it as UTF-8";
    return refusal;
}

/* Returns why the file as a whole cannot be checked, or a remark with no message. */
static Remark read_file(Syntax *syntax)
{
    Unit *unit = syntax->unit;
    SourceFile source;
    Flags flags = flags_filter(unit->arena, &unit->request);
    const char *refusal = load_text(unit, &source);
    Remark fault = {{.file = unit->request.path}, refusal ? refusal : flags.refusal};
    if (!fault.message)
        fault = nesting_check(unit->arena, unit->request.path, source);
    if (fault.message) {
        PUSH(unit->arena, unit->inputs, source);
        return fault;
    }

    Survey survey;
    syntax->parse = parse_new(unit, source, flags);
    fault = compile_specs(syntax->parse, &survey);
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
