/* Reading the unit's own file, and those of its companions that are asked for. */
#include <string.h>
#include <strings.h>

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
    syntax->semantics = (Semantics){flags.signed_overflow_wraps, flags.zeroes_locals,
                                    flags.fills_locals, flags.has_loose_floats};
    if (!fault.message)
        specs_collect(syntax, &survey);
    return fault;
}

Syntax *syntax_read(Unit *unit)
{
    Syntax *syntax = NEW(unit->arena, Syntax);
    syntax->unit = unit;
    unit->origin = syntax;
    syntax->fault = read_file(syntax);
    return syntax;
}

static bool has_input(const Unit *unit, const char *path)
{
    EACH(input, unit->inputs)
        if (string_equal(input->path, path))
            return true;
    return false;
}

/* The companion has a unit of its own, so that its specs and warnings are not reported here. */
Syntax *syntax_companion(Syntax *own, const Companion *companion)
{
    Unit *unit = own->unit;
    EACH(known, own->companions)
        if (string_equal((*known)->unit->request.path, companion->path))
            return *known;
    Unit *other = NEW(unit->arena, Unit);
    *other = (Unit){.arena = unit->arena,
                    .terms = unit->terms,
                    .language = unit->language,
                    .request = unit->request};
    other->request.path = companion->path;
    other->request.directory = companion->directory;
    other->request.flags = companion->flags;
    Syntax *syntax = syntax_read(other);
    PUSH(unit->arena, own->companions, syntax);
    EACH(input, other->inputs)
        if (!has_input(unit, input->path))
            PUSH(unit->arena, unit->inputs, *input);
    EACH(path, other->absent)
        PUSH(unit->arena, unit->absent, *path);
    return syntax;
}

Syntax *syntax_of_cursor(Syntax *own, CXCursor cursor)
{
    EACH(companion, own->companions)
        if ((*companion)->tree && (*companion)->tree == clang_Cursor_getTranslationUnit(cursor))
            return *companion;
    return own;
}

static bool has_read(const Parse *parse, const char *file)
{
    EACH(input, parse->inputs)
        if (string_equal((*input)->name, file))
            return true;
    return false;
}

Syntax *syntax_of_file(Syntax *own, const char *file)
{
    if (string_equal(file, own->unit->request.path) || has_read(own->parse, file))
        return own;
    EACH(companion, own->companions)
        if (!(*companion)->fault.message && has_read((*companion)->parse, file))
            return *companion;
    return NULL;
}
