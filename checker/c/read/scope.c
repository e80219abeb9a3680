#include "c/read/scope.h"

typedef struct Reader {
    Parse *parse;
    Cursors statements;
    size_t next;
    Remark fault;
} Reader;

static void fail(Reader *reader, Place place, const char *message)
{
    if (!reader->fault.message)
        reader->fault = (Remark){place, message};
}

static CXCursor child(Parse *parse, CXCursor parent, size_t index)
{
    Cursors children = cursor_children(parse->unit->arena, parent);
    return index < children.count ? children.items[index] : clang_getNullCursor();
}

static CXCursor last_child(Parse *parse, CXCursor parent)
{
    return child(parse, parent, cursor_children(parse->unit->arena, parent).count - 1);
}

static CXCursor without_conversions(Parse *parse, CXCursor expression)
{
    while (expression.kind == CXCursor_UnexposedExpr || expression.kind == CXCursor_ParenExpr ||
           expression.kind == CXCursor_CStyleCastExpr)
        expression = last_child(parse, expression);
    return expression;
}

static CXCursor next_statement(Reader *reader)
{
    Cursors all = reader->statements;
    return reader->next++ < all.count ? all.items[reader->next - 1] : clang_getNullCursor();
}

static CXCursor next_condition(Reader *reader, Place place)
{
    CXCursor statement = next_statement(reader);
    if (statement.kind != CXCursor_IfStmt)
        fail(reader, place, "this does not expand to one expression");
    return child(reader->parse, statement, 0);
}

static CXType type_of(CXCursor expression)
{
    return clang_getCanonicalType(clang_getCursorType(expression));
}

static bool is_integer(CXType type)
{
    return (type.kind >= CXType_Bool && type.kind <= CXType_Int128) || type.kind == CXType_Enum;
}

/* What a pointer, or a parameter that is declared as an array, points to. */
static CXType target_of(CXCursor expression)
{
    CXType type = type_of(expression);
    return type.kind == CXType_Pointer ? clang_getPointeeType(type)
                                       : clang_getArrayElementType(type);
}

/* The declaration of the variable in `seed`, `context->rng` or `*state`, or a null cursor. */
static CXCursor root_variable(Parse *parse, CXCursor expression)
{
    expression = without_conversions(parse, expression);
    while (expression.kind == CXCursor_MemberRefExpr || expression.kind == CXCursor_UnaryOperator)
        expression = without_conversions(parse, child(parse, expression, 0));
    CXCursor root = clang_getCursorReferenced(expression);
    bool is_variable = expression.kind == CXCursor_DeclRefExpr &&
                       (root.kind == CXCursor_ParmDecl || root.kind == CXCursor_VarDecl);
    return is_variable ? root : clang_getNullCursor();
}

static bool is_result(Parse *parse, CXCursor variable)
{
    return string_equal(cursor_name(parse->unit->arena, variable), "result");
}

static void check_random(Reader *reader, const WrittenClause *written, const ClauseSyntax *clause)
{
    Place place = written->expression.place;
    CXCursor root = root_variable(reader->parse, clause->expression);
    if (clang_Cursor_isNull(root) || is_result(reader->parse, root))
        fail(reader, place,
             "`random` takes a parameter or a global, as `seed`, `*state` or `data[size]`");
    else if (clause->kind != CLAUSE_RANDOM_VALUE &&
             target_of(clause->expression).kind == CXType_Invalid)
        fail(reader, place, "`random` needs a pointer or an array here");
    else if (clause->kind == CLAUSE_RANDOM_ARRAY && !is_integer(type_of(clause->extent)))
        fail(reader, written->extent.place, "the number of elements must be an integer");
}

static bool is_number(CXType type)
{
    return is_integer(type) || (type.kind >= CXType_Float && type.kind <= CXType_LongDouble);
}

static void check_given(Reader *reader, const WrittenClause *written, const ClauseSyntax *clause)
{
    CXCursor parameter = clang_getCursorReferenced(clause->expression);
    CXType wanted = clang_getUnqualifiedType(type_of(clause->expression));
    CXType given = clang_getUnqualifiedType(type_of(clause->extent));
    bool is_pointer = target_of(clause->expression).kind != CXType_Invalid;
    if (parameter.kind != CXCursor_ParmDecl || is_result(reader->parse, parameter))
        fail(reader, written->expression.place, "`given` takes parameters, and this is not one");
    else if (is_number(wanted) ? !is_number(given)
             : is_pointer      ? target_of(clause->extent).kind == CXType_Invalid
                               : !clang_equalTypes(wanted, given))
        fail(reader, written->extent.place, "this value does not have the parameter's type");
}

static void check_yield(Reader *reader, const WrittenClause *written, const ClauseSyntax *clause)
{
    Place place = written->expression.place;
    bool is_array = clause->kind == CLAUSE_YIELDS_ARRAY;
    CXType target = target_of(clause->expression);
    if (target.kind == CXType_Invalid)
        fail(reader, place, "`yields` needs a pointer or an array here");
    else if (clause->kind == CLAUSE_YIELDS_STRING && !is_integer(target))
        fail(reader, place, "`string` needs a pointer to characters");
    else if (clause->kind == CLAUSE_YIELDS_OBJECT && target.kind == CXType_Void)
        fail(reader, place,
             "this points to `void`; name its type, as in `yields T *made = pointer;`");
    else if (is_array && !is_integer(type_of(clause->extent)))
        fail(reader, written->extent.place, "the number of elements must be an integer");
}

static void check_types(Reader *reader, const WrittenClause *written, const ClauseSyntax *clause)
{
    switch (clause->kind) {
    case CLAUSE_YIELDS_OBJECT:
    case CLAUSE_YIELDS_ARRAY:
    case CLAUSE_YIELDS_STRING:
        check_yield(reader, written, clause);
        break;
    case CLAUSE_RANDOM_VALUE:
    case CLAUSE_RANDOM_OBJECT:
    case CLAUSE_RANDOM_ARRAY:
        check_random(reader, written, clause);
        break;
    case CLAUSE_GIVEN:
        check_given(reader, written, clause);
        break;
    default:
        break;
    }
}

/* Each `given` sets a parameter at most once. */
static void check_settings(Reader *reader, const SpecSyntax *syntax)
{
    EACH(clause, syntax->clauses)
        for (const ClauseSyntax *earlier = syntax->clauses.items; earlier < clause; earlier++)
            if (clause->kind == CLAUSE_GIVEN && earlier->kind == CLAUSE_GIVEN &&
                clause->group == earlier->group &&
                clang_equalCursors(clang_getCursorReferenced(clause->expression),
                                   clang_getCursorReferenced(earlier->expression)))
                fail(reader, clause->place,
                     "this parameter has a value already; give another in a `given` of its own");
}

typedef struct Search {
    CXCursor variable;
    bool is_found;
} Search;

static enum CXChildVisitResult find_use(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Search *search = data;
    search->is_found |= cursor.kind == CXCursor_DeclRefExpr &&
                        clang_equalCursors(clang_getCursorReferenced(cursor), search->variable);
    return CXChildVisit_Recurse;
}

static enum CXChildVisitResult check_quantifier(CXCursor call, CXCursor parent, CXClientData data)
{
    (void)parent;
    Reader *reader = data;
    if (call.kind != CXCursor_CallExpr)
        return CXChildVisit_Recurse;
    const char *callee = cursor_name(reader->parse->unit->arena, call);
    if (!string_equal(callee, C_FORALL) && !string_equal(callee, C_EXISTS))
        return CXChildVisit_Recurse;

    CXCursor index = without_conversions(reader->parse, clang_Cursor_getArgument(call, 0));
    Search search = {.variable = clang_getCursorReferenced(index)};
    clang_visitChildren(clang_Cursor_getArgument(call, 1), find_use, &search);
    clang_visitChildren(clang_Cursor_getArgument(call, 2), find_use, &search);
    CXSourceLocation name = clang_getCursorLocation(index);
    if (search.is_found)
        fail(reader, parse_place(reader->parse, name, name),
             "the bounds of `forall` and `exists` cannot use their own variable; rename it");
    return CXChildVisit_Recurse;
}

static ClauseSyntax read_clause(Reader *reader, const WrittenClause *written)
{
    ClauseSyntax clause = {written->kind,         written->place,        written->text,
                           clang_getNullCursor(), clang_getNullCursor(), clang_getNullCursor(),
                           written->share,        written->group};
    if (clause.kind == CLAUSE_YIELDS_NAMED) {
        clause.name = last_child(reader->parse, next_statement(reader));
        clause.expression = clang_Cursor_getVarDeclInitializer(clause.name);
        if (clang_Cursor_isNull(clause.expression))
            fail(reader, clause.place, "expected a declaration, as in `yields T *made = *out;`");
    } else if (clause.kind == CLAUSE_RANDOM_VALUE || clause.kind == CLAUSE_GIVEN) {
        clause.expression = without_conversions(reader->parse, next_statement(reader));
    } else {
        clause.expression = next_condition(reader, written->expression.place);
    }
    if (clause.kind == CLAUSE_GIVEN)
        clause.extent = last_child(reader->parse, next_statement(reader));
    else if (written->extent.bytes)
        clause.extent = next_condition(reader, written->extent.place);
    check_types(reader, written, &clause);
    return clause;
}

/* The declaration that the next statement names. */
static CXCursor next_reference(Reader *reader)
{
    return clang_getCursorReferenced(without_conversions(reader->parse, next_statement(reader)));
}

Remark scope_read(Parse *parse, const WrittenSpec *written, SpecSyntax *syntax)
{
    Arena *arena = parse->unit->arena;
    CXCursor body = last_child(parse, syntax->scope);
    Reader reader = {.parse = parse, .statements = cursor_children(parse->unit->arena, body)};
    EACH(clause, written->clauses)
        PUSH(arena, syntax->clauses, read_clause(&reader, clause));
    check_settings(&reader, syntax);
    syntax->ignores_result = written->ignores_result;
    EACH(field, written->ignored) {
        CXCursor declaration = next_reference(&reader);
        if (declaration.kind != CXCursor_FieldDecl)
            fail(&reader, field->name.place, "this is not a field");
        PUSH(arena, syntax->ignored, declaration);
    }
    EACH(component, written->components)
        if (next_reference(&reader).kind != CXCursor_FunctionDecl)
            fail(&reader, component->place, "`using` takes functions, and this is not one");
    if (reader.next != reader.statements.count)
        fail(&reader, written->place, "a clause of this spec does not expand to one expression");
    clang_visitChildren(body, check_quantifier, &reader);
    return reader.fault;
}
