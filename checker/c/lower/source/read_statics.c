/* Finding the static variables that nothing changes. */
#include <string.h>

#include "c/lower/source/read.h"
#include "c/lower/source/uses.h"

static bool is_new(Program *program, const void *subject)
{
    bool is_known = map_get(&program->surveyed, subject) != NULL;
    map_put(&program->surveyed, subject, program);
    return !is_known;
}

/* The initializer as the cursor has it, which reads no other file. */
static void survey_initializer(Program *program, CXCursor declaration)
{
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(declaration);
    if (clang_Cursor_isNull(initializer))
        return;
    TreeReader reader = {.program = program, .arena = program->arena};
    CType *type = ctype_of(&program->types, clang_getCursorType(declaration));
    Node *code = ctype_is_integer(type) ? NULL : read_initializer(&reader, initializer, type);
    note_uses(program, NULL, code);
}

static void survey_routine(Program *program, Routine *routine)
{
    if (!is_new(program, routine))
        return;
    Node *body = routine->has_body ? routine_body(program, routine) : read_body(program, routine);
    note_uses(program, routine, body);
    Nodes names = node_collect(program->arena, body, NODE_VARIABLE);
    EACH(name, names) {
        const Variable *variable = (*name)->variable;
        if (variable->is_static &&
            clang_getCursorLinkage(variable->origin->cursor) == CXLinkage_NoLinkage &&
            is_new(program, variable))
            survey_initializer(program, variable->origin->cursor);
    }
}

static bool is_in_system_header(CXCursor cursor)
{
    return clang_Location_isInSystemHeader(clang_getCursorLocation(cursor));
}

/* Only a system header's own variables are used by its functions. */
static void survey_file(Program *program, Syntax *file, bool with_system_headers)
{
    if (!is_new(program, with_system_headers ? (void *)file->parse : file))
        return;
    Cursors declarations = syntax_declarations(file);
    EACH(cursor, declarations) {
        bool is_function = cursor->kind == CXCursor_FunctionDecl;
        if (!clang_isCursorDefinition(*cursor) ||
            (!with_system_headers && is_in_system_header(*cursor)))
            continue;
        if (is_function && !syntax_is_scope(file, *cursor))
            survey_routine(program, program_routine(program, *cursor));
        else if (cursor->kind == CXCursor_VarDecl)
            survey_initializer(program, *cursor);
    }
}

/* `extern int other __attribute__((alias("name")));` */
static bool has_alias(Program *program, const Syntax *file, const Variable *variable)
{
    const char *alias = string_format(program->arena, "alias(\"%s\"", variable->name);
    Cursors declarations = syntax_declarations(file);
    EACH(cursor, declarations)
        if (cursor->kind == CXCursor_VarDecl &&
            cursor_has_attribute(program->arena, *cursor, alias))
            return true;
    return false;
}

/* Notes the uses in each file that can name the variable. False if some cannot be seen. */
static bool survey_variable(Program *program, const Variable *variable)
{
    Syntax *home = syntax_of_cursor(program->syntax, variable->origin->cursor);
    bool is_of_system = is_in_system_header(clang_getCanonicalCursor(variable->origin->cursor));
    if (has_alias(program, home, variable) ||
        cursor_has_attribute(program->arena, variable->origin->cursor, "section") ||
        (variable->is_external && !program->syntax->unit->request.companions.count))
        return false;
    survey_file(program, home, is_of_system);
    if (!variable->is_external)
        return true;
    survey_file(program, program->syntax, is_of_system);
    Syntaxes others = files_mentioning(program, variable->name);
    EACH(file, others) {
        if ((*file)->fault.message)
            return false;
        survey_file(program, *file, is_of_system);
    }
    return true;
}

static bool holds_only_functions(const CType *type)
{
    if (type->kind == CTYPE_POINTER)
        return type->target->kind == CTYPE_FUNCTION;
    if (type->kind == CTYPE_ARRAY)
        return holds_only_functions(type->target);
    EACH(member, type->members)
        if (!holds_only_functions((*member)->type))
            return false;
    return type->members.count > 0;
}

typedef struct Search {
    CXCursor function;
    bool is_found;
} Search;

static enum CXChildVisitResult find_reference(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Search *search = data;
    search->is_found |=
        cursor.kind == CXCursor_DeclRefExpr &&
        clang_equalCursors(clang_getCanonicalCursor(clang_getCursorReferenced(cursor)),
                           search->function);
    return search->is_found                                                  ? CXChildVisit_Break
           : is_in_system_header(cursor) && clang_isDeclaration(cursor.kind) ? CXChildVisit_Continue
                                                                             : CXChildVisit_Recurse;
}

/* Whether anything in the run may call the function. */
static bool is_live(Program *program, const Routine *routine)
{
    if (!routine || routine->spec || string_equal(routine->name, "main") ||
        cursor_has_attribute(program->arena, routine->origin->cursor, "constructor") ||
        cursor_has_attribute(program->arena, clang_getCanonicalCursor(routine->origin->cursor),
                             "constructor"))
        return true;
    Syntax *home = syntax_of_cursor(program->syntax, routine->origin->cursor);
    Search search = {clang_getCanonicalCursor(routine->origin->cursor), false};
    clang_visitChildren(clang_getTranslationUnitCursor(home->tree), find_reference, &search);
    return search.is_found ||
           (routine->is_external && is_mentioned_outside(program, home, routine->name));
}

static bool has_refusal(Program *program, Routine *routine)
{
    return node_collect(program->arena, routine_body(program, routine), NODE_REFUSED).count > 0;
}

/* Whether the function can do no more with its variable arguments than print them. It is taken to
 * hand them on to each callee with a `va_list`, and any code that is refused may be a `va_arg`. */
static bool only_prints(Program *program, Routine *routine, Map *seen)
{
    if (map_get(seen, routine))
        return true;
    map_put(seen, routine, routine);
    if (!routine->has_body || routine->is_in_system_header)
        return strstr(routine->name, "print") ||
               name_is_among(routine->name, "warn warnx vwarn vwarnx err errx verr verrx syslog "
                                            "vsyslog g_test_message g_log");
    Routines callees = routine_mentions(program, routine);
    EACH(callee, callees) {
        bool takes_list = false;
        EACH(parameter, (*callee)->parameters)
            takes_list |= strstr((*parameter)->type_name, "va_list") != NULL;
        if (takes_list && !string_starts_with((*callee)->name, "__builtin_va_") &&
            !only_prints(program, *callee, seen))
            return false;
    }
    return !has_refusal(program, routine);
}

/* The variable that stands for a pointer where `flow` takes it. NULL if it is only read there. */
static const Variable *follow(Program *program, Flow flow, bool *escapes)
{
    if (flow.local)
        return flow.local;
    Routine *callee = routine_linked(program, flow.callee);
    if (flow.index >= callee->parameters.count) {
        *escapes |=
            !callee->is_variadic || !only_prints(program, callee, &(Map){.arena = program->arena});
        return NULL;
    }
    const Variable *parameter = callee->parameters.items[flow.index];
    if (callee->has_body) {
        survey_routine(program, callee);
        return parameter;
    }
    *escapes |= !parameter->points_to_const || !(callee->is_in_system_header || callee->spec ||
                                                 string_starts_with(callee->name, "__builtin_"));
    return NULL;
}

static bool may_be_written_through(Program *program, const Variable *variable)
{
    Map seen = {.arena = program->arena};
    VECTOR(const Variable *) holders = {0};
    PUSH(program->arena, holders, variable);
    bool escapes = false;
    for (size_t i = 0; i < holders.count && !escapes; i++) {
        const Uses *uses = uses_of(program, holders.items[i]);
        escapes |= i > 0 && uses->writers.count;
        for (size_t j = 0; j < uses->flows.count && !escapes; j++) {
            const Variable *next = follow(program, uses->flows.items[j], &escapes);
            if (next && !map_get(&seen, next)) {
                map_put(&seen, next, program);
                PUSH(program->arena, holders, next);
            }
        }
    }
    return escapes;
}

/* A library's table of hooks has a setter for its users, which counts only if something calls it.
 * Any other setter may be called from a file that is not in the run. */
static bool may_change(Program *program, const Variable *variable)
{
    if (!survey_variable(program, variable))
        return true;
    Routines writers = uses_of(program, variable)->writers;
    EACH(writer, writers)
        if (!holds_only_functions(variable->type) || is_live(program, *writer))
            return true;
    return may_be_written_through(program, variable);
}

bool variable_is_constant(Program *program, Variable *variable)
{
    Uses *uses = uses_of(program, variable);
    if (uses->is_decided)
        return uses->is_constant;
    bool is_initialized = variable_initializer(program, variable) && !variable->is_ambiguous;
    CXType type = clang_getCanonicalType(clang_getCursorType(variable->origin->cursor));
    uses->is_constant = is_initialized && !clang_isVolatileQualifiedType(type) &&
                        (variable->is_const || !may_change(program, variable));
    uses->is_decided = true;
    return uses->is_constant;
}

bool variable_keeps_literals(Program *program, Variable *variable)
{
    return survey_variable(program, variable) && !uses_of(program, variable)->leaks &&
           !uses_of(program, variable)->flows.count;
}

bool variable_has_one_writer(Program *program, Variable *variable)
{
    return survey_variable(program, variable) && uses_of(program, variable)->writers.count == 1 &&
           !uses_of(program, variable)->flows.count;
}
