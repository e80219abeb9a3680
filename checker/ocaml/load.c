#include "ocaml/load.h"

#include <string.h>

#include "core/source.h"
#include "ocaml/lower.h"
#include "ocaml/parse.h"
#include "ocaml/print/language.h"
#include "ocaml/read/token.h"

static bool is_known(const MlProgram *program, const char *name)
{
    return map_get(&program->values, name) || map_get(&program->constructors, name) ||
           ml_word_in(name, "Nil Cons True False TT");
}

/* The words of components.txt beside the file, which is one more input if it is there. */
static Strings read_components(Unit *unit, MlProgram *program)
{
    const char *own = unit->request.path, *slash = strrchr(own, '/');
    const char *path =
        string_format(unit->arena, "%.*scomponents.txt", slash ? (int)(slash + 1 - own) : 0, own);
    SourceFile file;
    Strings names = {0};
    if (source_load(unit->arena, &unit->request, path, &file))
        return names;
    PUSH(unit->arena, unit->inputs, file);
    Place place = {.file = path, .line = 1, .column = 1};
    place.start = file.size >= 3 && memcmp(file.bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (size_t line_start = 0; place.start < file.size; place.start = place.end + 1) {
        for (place.end = place.start;
             place.end < file.size && (unsigned char)file.bytes[place.end] > ' ';)
            place.end++;
        place.column = (unsigned)(place.start - line_start + 1);
        const char *name =
            ml_intern(program->context, file.bytes + place.start, place.end - place.start);
        if (is_known(program, name))
            PUSH(unit->arena, names, name);
        else if (*name && unit->request.wants_sites)
            ml_warn(program->context, place,
                    string_format(unit->arena, "there is no component named `%.40s`", name));
        if (place.end < file.size && file.bytes[place.end] == '\n') {
            place.line++;
            line_start = place.end + 1;
        }
    }
    return names;
}

/* Returns why the file as a whole cannot be checked, or a fault with no message. */
static MlFault read_program(Unit *unit, MlProgram *program)
{
    const char *path = unit->request.path;
    SourceFile file;
    const char *refusal = source_load(unit->arena, &unit->request, path, &file);
    PUSH(unit->arena, unit->inputs, file);
    if (refusal)
        return (MlFault){false, {{.file = path}, refusal}};
    MlItems items;
    if (!ml_parse(program->context, path, file.bytes, file.size, &items) ||
        !ml_program_add(program, items))
        return program->context->fault;
    return (MlFault){0};
}

Unit *ocaml_load(const Request *request)
{
    Unit *unit = unit_new(request, &ocaml_language);
    MlProgram *program = ml_program_new(ml_context_new(unit->arena));
    unit->origin = program;
    MlFault fault = read_program(unit, program);
    if (fault.remark.message)
        ml_add_faulty_spec(unit, "", fault.remark.place, fault);
    else
        ml_lower_program(program, unit, read_components(unit, program));
    unit->warnings = program->context->warnings;
    return unit;
}
