/* The linker's work: finding the file that defines a name.
 *
 * A run may hold several programs, as a compile database does. Of several definitions, a strong one
 * comes before a weak one, one from a library before one from a file with its own `main`, and then
 * the one that is nearest to the declaration. If that leaves two, neither is taken.
 */
#include <string.h>

#include "c/draws.h"
#include "c/lower/source/read.h"
#include "c/read/mentions.h"

/* The functions that are modelled even if the project builds them itself. */
static bool is_of_known_library(const char *name)
{
    return string_starts_with(name, "__builtin_") || string_starts_with(name, "__gamut_") ||
           library_is_vendored(name);
}

SpecSyntax *own_spec_named(const Program *program, const char *name)
{
    EACH(spec, program->syntax->specs)
        if (string_equal(spec->spec->name, name) &&
            clang_getCursorLinkage(spec->function) == CXLinkage_External)
            return spec;
    return NULL;
}

static bool is_tentative(CXCursor declaration)
{
    return declaration.kind == CXCursor_VarDecl && !clang_isCursorDefinition(declaration) &&
           clang_Cursor_hasVarDeclExternalStorage(declaration) != 1;
}

static Cursors external_definitions(Program *program, const Syntax *file)
{
    Cursors *known = map_get(&program->definitions, file);
    if (known)
        return *known;
    known = NEW(program->arena, Cursors);
    Cursors all = syntax_declarations(file);
    EACH(cursor, all)
        if ((cursor->kind == CXCursor_FunctionDecl || cursor->kind == CXCursor_VarDecl) &&
            (clang_isCursorDefinition(*cursor) || is_tentative(*cursor)) &&
            clang_getCursorLinkage(*cursor) == CXLinkage_External &&
            !(clang_Cursor_isFunctionInlined(*cursor) &&
              clang_Location_isInSystemHeader(clang_getCursorLocation(*cursor))))
            PUSH(program->arena, *known, *cursor);
    map_put(&program->definitions, file, known);
    return *known;
}

/* The null cursor if the file has none. */
static CXCursor definition_in(Program *program, const Syntax *file, const char *name)
{
    CXCursor found = clang_getNullCursor();
    Cursors definitions = external_definitions(program, file);
    EACH(cursor, definitions)
        if ((clang_Cursor_isNull(found) || is_tentative(found)) &&
            string_equal(cursor_name(program->arena, *cursor), name))
            found = *cursor;
    return found;
}

static Companions find_companions(Program *program, const char *name, bool wants_uses)
{
    CompanionFinder finder = program->syntax->unit->request.finder;
    return finder.find ? finder.find(finder.context, name, wants_uses) : (Companions){0};
}

static Syntaxes read_companions(Program *program, Companions companions)
{
    Syntaxes files = {0};
    EACH(companion, companions) {
        size_t known = program->syntax->companions.count;
        Syntax *file = syntax_companion(program->syntax, companion);
        if (program->syntax->companions.count > known)
            program_attach_specs(program, file);
        PUSH(program->arena, files, file);
    }
    return files;
}

Syntaxes files_mentioning(Program *program, const char *name)
{
    return read_companions(program, find_companions(program, name, true));
}

bool is_mentioned_outside(Program *program, const Syntax *home, const char *name)
{
    Companions users = find_companions(program, name, true);
    EACH(user, users)
        if (!string_equal(user->path, home->unit->request.path))
            return true;
    const Unit *own = program->syntax->unit;
    for (size_t i = 0; home != program->syntax && i < program->own_inputs; i++)
        if (mention_in(own->inputs.items[i], name) != MENTION_NONE)
            return true;
    return false;
}

typedef struct Choice {
    CXCursor definition; /* null if there is none, or no certain one */
    Cursors all;
    const char *obstacle; /* then why not, as what follows "`name`, ", or NULL */
} Choice;

/* `dice.h` and `dice.c` are nearer to each other than files that only share a folder. */
static size_t nearness(const char *a, const char *b)
{
    size_t same = 0, folders = 0;
    for (; a[same] && a[same] == b[same]; same++)
        folders += a[same] == '/';
    const char *first = strrchr(a, '/'), *second = strrchr(b, '/');
    size_t stem = first ? strcspn(first, ".") : 0;
    return 2 * folders + (first && second && strncmp(first, second, stem + 1) == 0);
}

static size_t rank(Program *program, CXCursor definition, CXCursor declaration)
{
    enum { STRONG = 1 << 22, INITIALIZED = 1 << 21, FROM_LIBRARY = 1 << 20 };
    const Syntax *file = syntax_of_cursor(program->syntax, definition);
    const SourceFile *header =
        unit_input(program->syntax->unit, program_place(program, declaration).file);
    bool is_library =
        file == program->syntax || clang_Cursor_isNull(definition_in(program, file, "main"));
    int kind = (declaration_is_weak(program, definition) ? 0 : STRONG) +
               (is_tentative(definition) ? 0 : INITIALIZED) + (is_library ? FROM_LIBRARY : 0);
    return (size_t)kind + (header ? nearness(file->unit->inputs.items[0].path, header->path) : 0);
}

/* With its macros expanded. */
static const char *text_of(Program *program, CXCursor definition)
{
    const char *text = take_string(program->arena, clang_getCursorPrettyPrinted(definition, NULL));
    return strpbrk(text, "{=") ? strpbrk(text, "{=") : "";
}

/* One definition that two translation units include is no rival to itself. */
static bool are_copies(Program *program, CXCursor a, CXCursor b)
{
    Place first = program_place(program, a), second = program_place(program, b);
    const Unit *unit = program->syntax->unit;
    return (is_tentative(a) && is_tentative(b)) ||
           (unit_input(unit, first.file) == unit_input(unit, second.file) &&
            first.start == second.start && string_equal(text_of(program, a), text_of(program, b)));
}

static void take_best(Program *program, Choice *choice, CXCursor declaration)
{
    size_t best = 0;
    EACH(cursor, choice->all) {
        size_t here = rank(program, *cursor, declaration) + 1;
        if (here > best) {
            best = here;
            choice->definition = *cursor;
            choice->obstacle = NULL;
        } else if (here == best && !are_copies(program, choice->definition, *cursor)) {
            choice->obstacle = string_format(
                program->arena, "which both %s and %s define; check one program's files at a time",
                program_place(program, choice->definition).file,
                program_place(program, *cursor).file);
        }
    }
}

static Choice choose_definition(Program *program, const char *name, CXCursor declaration)
{
    Choice choice = {.definition = clang_getNullCursor()};
    CXCursor own = definition_in(program, program->syntax, name);
    bool is_settled = !clang_Cursor_isNull(own) && !is_tentative(own) &&
                      !declaration_is_weak(program, own) && !clang_Cursor_isFunctionInlined(own);
    if (is_settled)
        return (Choice){.definition = own};
    if (!clang_Cursor_isNull(own))
        PUSH(program->arena, choice.all, own);

    const Syntax *unread = NULL;
    bool has_main = !clang_Cursor_isNull(definition_in(program, program->syntax, "main"));
    Syntaxes files = read_companions(program, find_companions(program, name, false));
    EACH(file, files) {
        unread = (*file)->fault.message ? *file : unread;
        if ((*file)->fault.message ||
            (has_main && !clang_Cursor_isNull(definition_in(program, *file, "main"))))
            continue;
        CXCursor definition = definition_in(program, *file, name);
        if (definition.kind == declaration.kind)
            PUSH(program->arena, choice.all, definition);
    }
    take_best(program, &choice, declaration);
    if (unread && (!choice.all.count || declaration_is_weak(program, choice.definition)))
        choice.obstacle =
            string_format(program->arena, "which %s may define, but that does not compile (%s)",
                          unread->unit->request.path, unread->fault.message);
    if (choice.obstacle)
        choice.definition = clang_getNullCursor();
    return choice;
}

static bool has_companions(const Program *program)
{
    return program->syntax->unit->request.companions.count > 0;
}

/* A call of an `inline` function may go to the copy in this file or to the external one. */
static Routine *link_inline(Program *program, Routine *routine)
{
    Choice choice = choose_definition(program, routine->name, routine->origin->cursor);
    EACH(copy, choice.all)
        if (clang_Cursor_isFunctionInlined(*copy)
                ? !are_copies(program, *copy, routine->origin->cursor)
                : !string_equal(text_of(program, *copy),
                                text_of(program, routine->origin->cursor))) {
            routine->has_body = false;
            routine->is_ambiguous = true;
            routine->absence =
                string_format(program->arena, "which is `inline` and has another body in %s",
                              syntax_of_cursor(program->syntax, *copy)->unit->request.path);
        }
    return routine;
}

static Routine *first_undefined(Program *program, Routine *routine)
{
    EACH(known, program->undefined)
        if (string_equal((*known)->name, routine->name) && (*known)->spec == routine->spec &&
            (*known)->is_in_system_header == routine->is_in_system_header)
            return *known;
    PUSH(program->arena, program->undefined, routine);
    return routine;
}

static Routine *link_declared(Program *program, Routine *routine)
{
    Choice choice = choose_definition(program, routine->name, routine->origin->cursor);
    routine->absence = choice.obstacle;
    routine->is_ambiguous = choice.obstacle && choice.all.count > 1;
    if (clang_Cursor_isNull(choice.definition))
        return first_undefined(program, routine);
    Routine *definition = program_routine(program, choice.definition);
    definition->has_body |= definition->is_weak && has_companions(program);
    if (!definition->has_body)
        definition->absence = "which is weak; give Gamut the program's other files, as with `-p`";
    if (routine->spec && (!definition->spec || own_spec_named(program, routine->name)))
        definition->spec = routine->spec;
    return definition->linked = definition;
}

Routine *routine_linked(Program *program, Routine *routine)
{
    if (routine->linked)
        return routine->linked;
    if (routine->is_external && !routine->spec)
        routine->spec = own_spec_named(program, routine->name);
    bool is_inline = routine->has_body && clang_Cursor_isFunctionInlined(routine->origin->cursor);
    bool is_own = routine->has_body && !(is_inline && routine->is_in_system_header);
    if (!routine->is_external || routine->is_renamed || routine->is_noreturn ||
        (routine->spec ? routine->spec->spec->is_trusted : is_of_known_library(routine->name)))
        routine->linked = routine;
    else if (is_own)
        routine->linked = is_inline ? link_inline(program, routine) : routine;
    else
        routine->linked = link_declared(program, routine);
    return routine->linked;
}

void variable_link(Program *program, Variable *variable)
{
    if (variable->is_linked || !variable->is_external)
        return;
    bool is_weak = declaration_is_weak(program, variable->origin->cursor);
    Choice choice = {.definition = variable->origin->cursor};
    if (is_weak || !clang_isCursorDefinition(variable->origin->cursor))
        choice = choose_definition(program, variable->name, variable->origin->cursor);
    if (!clang_Cursor_isNull(choice.definition))
        variable_describe(program, variable, choice.definition);
    variable->is_linked = true;
    variable->is_ambiguous =
        choice.obstacle ||
        ((is_weak || is_tentative(variable->origin->cursor)) && !has_companions(program));
}
