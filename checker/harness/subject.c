/* From a spec's scope to its slots and predicates. */
#include <string.h>

#include "harness/builder.h"

void build_obstacle(Builder *builder, Place place, const char *what)
{
    if (!builder->subject->obstacle.message)
        builder->subject->obstacle = (Remark){place, what};
}

const char *snippet_text(Arena *arena, Snippet snippet)
{
    return string_slice(arena, snippet.bytes, snippet.place.end - snippet.place.start);
}

CXCursor without_casts(Arena *arena, CXCursor expression)
{
    while (expression.kind == CXCursor_UnexposedExpr || expression.kind == CXCursor_ParenExpr ||
           expression.kind == CXCursor_CStyleCastExpr) {
        Cursors operands = cursor_operands(arena, expression);
        if (!operands.count)
            break;
        expression = operands.items[operands.count - 1];
    }
    return expression;
}

static bool refers_to(CXCursor expression, CXCursor variable)
{
    return expression.kind == CXCursor_DeclRefExpr &&
           clang_equalCursors(clang_getCursorReferenced(expression), variable);
}

static enum CXChildVisitResult stop_at_use(CXCursor cursor, CXCursor parent, CXClientData variable)
{
    (void)parent;
    return refers_to(cursor, *(CXCursor *)variable) ? CXChildVisit_Break : CXChildVisit_Recurse;
}

bool cursor_mentions(CXCursor expression, CXCursor variable)
{
    return !clang_Cursor_isNull(expression) &&
           (refers_to(expression, variable) ||
            clang_visitChildren(expression, stop_at_use, &variable));
}

Local *local_named(Builder *builder, CXCursor expression)
{
    expression = without_casts(builder->arena, expression);
    EACH(local, builder->locals)
        if (refers_to(expression, local->variable))
            return local;
    return NULL;
}

static bool is_claim(ClauseKind kind)
{
    return kind == CLAUSE_COVERS || kind == CLAUSE_ONLY || kind == CLAUSE_EXACTLY ||
           kind == CLAUSE_SOMETIMES || kind == CLAUSE_OFTEN;
}

static bool is_mentioned(const Builder *builder, CXCursor variable)
{
    EACH(clause, builder->spec->clauses)
        if ((is_claim(clause->kind) && cursor_mentions(clause->expression, variable)) ||
            (clause->kind == CLAUSE_YIELDS_ARRAY && cursor_mentions(clause->extent, variable)))
            return true;
    return false;
}

/* The status of a theft `alloc` callback says whether there is a value. */
static bool returns_theft_status(const Builder *builder)
{
    CXType type = clang_getResultType(cursor_function_type(builder->spec->function));
    CXCursor declaration = clang_getTypeDeclaration(clang_getCanonicalType(type));
    return string_equal(cursor_name(builder->arena, declaration), "theft_alloc_res");
}

static void add_slots(Builder *builder)
{
    Arena *arena = builder->arena;
    Subject *subject = builder->subject;
    subject->parameters = cursor_parameters(arena, builder->spec->function).count;
    bool ignores_result = builder->spec->ignores_result || returns_theft_status(builder);
    Cursors variables = cursor_parameters(arena, builder->spec->scope);
    EACH(variable, variables) {
        CXType type = clang_getCursorType(*variable);
        const char *name = cursor_name(arena, *variable);
        bool is_parameter = subject->slots.count < subject->parameters;
        PUSH(arena, builder->locals,
             (Local){*variable, name, declare_local(arena, type, name),
                     .slot = subject->slots.count});
        PUSH(arena, subject->slots,
             (Slot){name, parameter_type(builder, type),
                    is_parameter     ? SLOT_ARGUMENT
                    : ignores_result ? SLOT_IGNORED
                                     : SLOT_VALUE,
                    is_mentioned(builder, *variable), .is_source = is_library_handle(arena, type)});
    }
}

/* A parameter may hide the generator's name, so that is taken first. */
static void add_call(Builder *builder)
{
    Arena *arena = builder->arena;
    Subject *subject = builder->subject;
    const char *callee = cursor_name(arena, builder->spec->function);
    Strings arguments = {0};
    for (size_t i = 0; i < subject->parameters; i++)
        PUSH(arena, arguments, builder->locals.items[i].name);
    if (strings_contain(arguments, callee)) {
        const char *other = string_format(arena, HARNESS_PREFIX "callee_%zu", builder->text->size);
        text_format(builder->text, "static __typeof__(%s) *const %s = %s;\n", callee, other,
                    callee);
        callee = other;
    }
    const char *call =
        string_format(arena, "(%s)(%s);", callee, string_join(arena, arguments, ", "));
    const Local *result = builder->locals.items + subject->parameters;
    if (builder->locals.count > subject->parameters && result->variable.kind == CXCursor_ParmDecl)
        call = string_format(arena, "%s = %s %s", result->declaration, call,
                             store_in_slot(builder, result->slot, result->name));
    subject->call = add_function(
        builder, subject->parameters, clang_getNullCursor(),
        string_format(arena, "%s return %s;", call,
                      returns_theft_status(builder) ? "result == THEFT_ALLOC_OK" : "1"));
}

static void add_predicate(Builder *builder, const ClauseSyntax *clause,
                          const WrittenClause *written)
{
    Arena *arena = builder->arena;
    Subject *subject = builder->subject;
    const char *body =
        string_format(arena, "return !!(%s\n);", snippet_text(arena, written->expression));
    bind_entries(builder, clause->kind == CLAUSE_REQUIRES);
    Predicate predicate = {add_function(builder, builder->locals.count, clause->expression, body),
                           clause->text, clause->place, clause->share};
    bind_entries(builder, false);
    if (clause->kind == CLAUSE_REQUIRES)
        PUSH(arena, subject->requires, predicate);
    if (clause->kind == CLAUSE_COVERS || clause->kind == CLAUSE_EXACTLY)
        PUSH(arena, subject->covers, predicate);
    if (clause->kind == CLAUSE_ONLY || clause->kind == CLAUSE_EXACTLY)
        PUSH(arena, subject->only, predicate);
    if (clause->kind == CLAUSE_SOMETIMES)
        PUSH(arena, subject->sometimes, predicate);
    if (clause->kind == CLAUSE_OFTEN)
        PUSH(arena, subject->often, predicate);
}

/* False if the spec has no `given` with that index. */
static bool add_given(Builder *builder, unsigned group)
{
    Arena *arena = builder->arena;
    Text body = {.arena = arena};
    for (size_t i = 0; i < builder->spec->clauses.count; i++) {
        const ClauseSyntax *clause = &builder->spec->clauses.items[i];
        if (clause->kind != CLAUSE_GIVEN || clause->group != group)
            continue;
        const Local *local = local_named(builder, clause->expression);
        text_format(&body, "%s = (%s\n); %s\n", local->name,
                    snippet_text(arena, builder->written->clauses.items[i].extent),
                    store_in_slot(builder, local->slot, local->name));
    }
    if (body.size)
        PUSH(arena, builder->subject->givens,
             add_function(builder, builder->subject->parameters, clang_getNullCursor(),
                          string_format(arena, "%s return 1;", text_string(&body))));
    return body.size;
}

void build_subject(Builder *builder)
{
    const SpecSyntax *spec = builder->spec;
    Subject *subject = builder->subject;
    subject->name = spec->spec->name;
    subject->place = spec->spec->place;
    subject->is_trusted = spec->spec->is_trusted;
    subject->has_body =
        spec->function.kind == CXCursor_FunctionDecl && clang_isCursorDefinition(spec->function);
    add_slots(builder);
    read_yields_clauses(builder);
    read_random_clauses(builder);
    read_arguments(builder);
    note_omissions(builder);
    if (subject->has_body)
        add_call(builder);
    for (size_t i = 0; i < spec->clauses.count; i++)
        if (is_claim(spec->clauses.items[i].kind) || spec->clauses.items[i].kind == CLAUSE_REQUIRES)
            add_predicate(builder, &spec->clauses.items[i], &builder->written->clauses.items[i]);
    for (unsigned group = 0; add_given(builder, group); group++)
        ;
}
