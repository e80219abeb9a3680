/* The functions and variables of a translation unit, each read when it is first needed. */

#include <string.h>

#include "c/lower/source/read.h"

static CType *simple_type(Program *program, CTypeKind kind, const char *name, Wide max)
{
    CType *type = NEW(program->arena, CType);
    *type = (CType){.kind = kind, .name = name, .size = max > 0, .max = max};
    return type;
}

Program *program_new(Syntax *syntax)
{
    Arena *arena = syntax->unit->arena;
    Program *program = NEW(arena, Program);
    Map empty = {.arena = arena};
    *program = (Program){.arena = arena,
                         .syntax = syntax,
                         .types = ctypes_new(arena, syntax->tree),
                         .declarations = empty,
                         .places = empty,
                         .mentions = empty,
                         .wraps_signed = syntax->signed_overflow_wraps};
    program->void_type = simple_type(program, CTYPE_VOID, "void", 0);
    program->bool_type = simple_type(program, CTYPE_BOOL, "_Bool", 1);
    program->int_type = program->types.int_type;
    program->char_type = ctype_integer(arena, "unsigned char", 1, false);
    program->word_type = ctype_integer(arena, "uint64_t", sizeof(uint64_t), false);
    program->address_type = ctype_integer(arena, "uintptr_t", program->types.pointer_size, false);
    EACH(spec, syntax->specs)
        if (spec->spec->state == SPEC_READY)
            program_routine(program, spec->function)->spec = spec;
    return program;
}

static CXCursor definition_or_self(CXCursor declaration)
{
    CXCursor definition = clang_getCursorDefinition(declaration);
    return clang_Cursor_isNull(definition) ? declaration : definition;
}

static bool is_const(CXType type)
{
    type = clang_getCanonicalType(type);
    while (!clang_isConstQualifiedType(type) && clang_getArrayElementType(type).kind)
        type = clang_getArrayElementType(type);
    return clang_isConstQualifiedType(type);
}

Variable *program_variable(Program *program, CXCursor declaration)
{
    void **slot = declaration_slot(&program->declarations, declaration);
    if (*slot)
        return *slot;
    declaration = definition_or_self(declaration);
    CXType type = clang_getCursorType(declaration);
    Variable *variable = NEW(program->arena, Variable);
    *variable =
        (Variable){.name = cursor_name(program->arena, declaration),
                   .type_name = take_string(program->arena,
                                            clang_getTypeSpelling(clang_getUnqualifiedType(type))),
                   .type = ctype_of(&program->types, type),
                   .cursor = declaration,
                   .is_const = is_const(type) &&
                               !(declaration.kind == CXCursor_ParmDecl &&
                                 clang_getArrayElementType(clang_getCanonicalType(type)).kind),
                   .is_static = clang_Cursor_hasVarDeclGlobalStorage(declaration) == 1};
    if (declaration.kind == CXCursor_ParmDecl)
        variable->type = ctype_decayed(&program->types, variable->type);
    return *slot = variable;
}

/* The GNU attribute is part of the function's type, and the standard one of its declaration. */
static bool is_noreturn(Arena *arena, CXCursor function)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(function));
    return string_ends_with(take_string(arena, clang_getTypeSpelling(type)), "((noreturn))") ||
           cursor_has_attribute(arena, function, "_Noreturn") ||
           cursor_has_attribute(arena, function, "noreturn");
}

static bool has_assembler_name(Arena *arena, CXCursor function)
{
    Cursors children =
        clang_Cursor_hasAttrs(function) ? cursor_children(arena, function) : (Cursors){0};
    EACH(child, children)
        if (child->kind == CXCursor_AsmLabelAttr)
            return true;
    return false;
}

Routine *program_routine(Program *program, CXCursor function)
{
    void **slot = declaration_slot(&program->declarations, function);
    if (*slot)
        return *slot;
    function = definition_or_self(function);
    Routine *routine = NEW(program->arena, Routine);
    *routine = (Routine){.name = cursor_name(program->arena, function),
                         .cursor = function,
                         .result = ctype_of(&program->types, clang_getCursorResultType(function)),
                         .is_variadic = clang_Cursor_isVariadic(function),
                         .is_in_system_header =
                             clang_Location_isInSystemHeader(clang_getCursorLocation(function)),
                         .has_body = clang_isCursorDefinition(function) &&
                                     !cursor_has_attribute(program->arena, function, "weak")};
    routine->is_renamed =
        !routine->is_in_system_header && has_assembler_name(program->arena, function);
    routine->is_noreturn = !routine->has_body && is_noreturn(program->arena, function);
    for (int i = 0; i < clang_Cursor_getNumArguments(function); i++)
        PUSH(program->arena, routine->parameters,
             program_variable(program, clang_Cursor_getArgument(function, (unsigned)i)));
    return *slot = routine;
}

Cursors program_declarations(Program *program)
{
    return cursor_children(program->arena, clang_getTranslationUnitCursor(program->syntax->tree));
}

static bool is_clause_scope(const Program *program, CXCursor function)
{
    EACH(spec, program->syntax->specs)
        if (clang_equalCursors(spec->scope, function))
            return true;
    return false;
}

Routines program_routines(Program *program)
{
    Cursors declarations = program->defined.count ? (Cursors){0} : program_declarations(program);
    EACH(cursor, declarations)
        if (cursor->kind == CXCursor_FunctionDecl && clang_isCursorDefinition(*cursor) &&
            !clang_Location_isInSystemHeader(clang_getCursorLocation(*cursor)) &&
            !is_clause_scope(program, *cursor))
            PUSH(program->arena, program->defined, program_routine(program, *cursor));
    return program->defined;
}

Node *routine_body(Program *program, Routine *routine)
{
    if (routine->body || !routine->has_body)
        return routine->body;
    TreeReader reader = {.program = program, .arena = program->arena};
    Cursors children = cursor_children(program->arena, routine->cursor);
    CXCursor block = children.items[children.count - 1];
    routine->body = read_block(&reader, block);
    if (reader.is_too_deep)
        routine->body = node_refused(&reader, block, NULL, "code that nests this deep");
    Nodes declarations = node_collect(program->arena, routine->body, NODE_DECLARE);
    EACH(declaration, declarations)
        (*declaration)->variable->may_be_skipped |= reader.labels.count > 0;
    return routine->body;
}

Node *variable_initializer(Program *program, Variable *variable)
{
    if (variable->initializer)
        return variable->initializer;
    CXCursor cursor = clang_Cursor_getVarDeclInitializer(variable->cursor);
    TreeReader reader = {.program = program, .arena = program->arena};
    if (!clang_Cursor_isNull(cursor))
        variable->initializer = read_initializer(&reader, cursor, variable->type);
    else if (clang_Cursor_hasVarDeclExternalStorage(variable->cursor) != 1)
        variable->initializer =
            node_new(program, NODE_INITIALIZER, variable->type, variable->cursor);
    return variable->initializer;
}

typedef struct Mentions {
    Program *program;
    Map seen;
    Routines found;
    Nodes unread;
} Mentions;

static bool note_mention(Node *node, void *context)
{
    Mentions *mentions = context;
    Arena *arena = mentions->program->arena;
    bool is_static = node->kind == NODE_VARIABLE && node->variable->is_static;
    if ((node->kind != NODE_FUNCTION && !is_static) || map_get(&mentions->seen, node->routine))
        return true;
    map_put(&mentions->seen, node->routine, node);
    if (is_static)
        PUSH(arena, mentions->unread, variable_initializer(mentions->program, node->variable));
    else
        PUSH(arena, mentions->found, node->routine);
    return true;
}

Routines node_mentions(Program *program, Node *node)
{
    Mentions mentions = {.program = program, .seen = {.arena = program->arena}};
    PUSH(program->arena, mentions.unread, node);
    for (size_t i = 0; i < mentions.unread.count; i++)
        node_walk(mentions.unread.items[i], note_mention, &mentions);
    return mentions.found;
}

Routines routine_mentions(Program *program, Routine *routine)
{
    Routines *known = map_get(&program->mentions, routine);
    if (!known) {
        known = NEW(program->arena, Routines);
        *known = node_mentions(program, routine_body(program, routine));
        map_put(&program->mentions, routine, known);
    }
    return *known;
}
