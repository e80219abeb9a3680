/* The functions and variables of a translation unit, each read when it is first needed. */

#include <string.h>

#include "c/enums.h"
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
                         .semantics = syntax->semantics,
                         .types = ctypes_new(arena, syntax->tree),
                         .declarations = empty,
                         .places = empty,
                         .mentions = empty,
                         .own_inputs = syntax->unit->inputs.count,
                         .definitions = empty,
                         .specs = empty,
                         .uses = empty,
                         .surveyed = empty};
    program->void_type = simple_type(program, CTYPE_VOID, "void", 0);
    program->bool_type = simple_type(program, CTYPE_BOOL, "_Bool", 1);
    program->int_type = program->types.int_type;
    program->char_type = ctype_integer(arena, "unsigned char", 1, false);
    program->word_type = ctype_integer(arena, "uint64_t", sizeof(uint64_t), false);
    program->address_type = ctype_integer(arena, "uintptr_t", program->types.pointer_size, false);
    program_attach_specs(program, syntax);
    return program;
}

/* A spec in a shared header is read in each file. The unit's own reading counts. */
void program_attach_specs(Program *program, Syntax *syntax)
{
    EACH(spec, syntax->specs) {
        if (spec->is_second)
            continue;
        Routine *routine = program_routine(program, spec->function);
        SpecSyntax *own = routine->is_external ? own_spec_named(program, routine->name) : NULL;
        routine->spec = own ? own : spec;
    }
}

Place program_place(Program *program, CXCursor cursor)
{
    return syntax_place(syntax_of_cursor(program->syntax, cursor), cursor);
}

Place origin_place(Program *program, const Origin *origin)
{
    return program_place(program, origin->cursor);
}

const char *routine_declaration(Program *program, const Routine *routine)
{
    return take_string(program->arena, clang_getCursorPrettyPrinted(routine->origin->cursor, NULL));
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

void variable_describe(Program *program, Variable *variable, CXCursor declaration)
{
    CXType type = clang_getCursorType(declaration);
    *variable = (Variable){
        .name = cursor_name(program->arena, declaration),
        .type_name =
            take_string(program->arena, clang_getTypeSpelling(clang_getUnqualifiedType(type))),
        .type = ctype_of(&program->types, type),
        .origin = origin_new(program->arena, declaration),
        .points_to_const = is_const(clang_getPointeeType(clang_getCanonicalType(type))) ||
                           (declaration.kind == CXCursor_ParmDecl &&
                            clang_getCanonicalType(type).kind != CXType_Pointer && is_const(type)),
        .is_const =
            is_const(type) && !(declaration.kind == CXCursor_ParmDecl &&
                                clang_getArrayElementType(clang_getCanonicalType(type)).kind),
        .is_volatile = clang_isVolatileQualifiedType(clang_getCanonicalType(type)),
        .is_external = clang_getCursorLinkage(declaration) == CXLinkage_External,
        .is_static = clang_Cursor_hasVarDeclGlobalStorage(declaration) == 1};
    if (declaration.kind == CXCursor_ParmDecl)
        variable->type = ctype_decayed(&program->types, variable->type);
}

static bool is_strong_definition(Program *program, CXCursor variable)
{
    return clang_isCursorDefinition(variable) && !declaration_is_weak(program, variable);
}

/* Two files that both initialize a name belong to different programs. */
static Variable *known_external(Program *program, const Variable *wanted)
{
    EACH(known, program->externals)
        if (string_equal((*known)->name, wanted->name) &&
            !(is_strong_definition(program, (*known)->origin->cursor) &&
              is_strong_definition(program, wanted->origin->cursor)))
            return *known;
    return NULL;
}

Variable *program_variable(Program *program, CXCursor declaration)
{
    void **slot = declaration_slot(&program->declarations, declaration);
    if (*slot)
        return *slot;
    Variable *variable = NEW(program->arena, Variable);
    variable_describe(program, variable, definition_or_self(declaration));
    Variable *known = variable->is_external ? known_external(program, variable) : NULL;
    if (variable->is_external && !known)
        PUSH(program->arena, program->externals, variable);
    return *slot = known ? known : variable;
}

static bool has_weak_pragma(Program *program, CXCursor declaration)
{
    const SourceFile *file =
        unit_input(program->syntax->unit, program_place(program, declaration).file);
    const char *pragma =
        string_format(program->arena, "pragma weak %s", cursor_name(program->arena, declaration));
    return file && memmem(file->bytes, file->size, pragma, strlen(pragma));
}

/* clang prints an attribute only on the declaration that has it written. */
bool declaration_is_weak(Program *program, CXCursor declaration)
{
    return clang_Cursor_hasAttrs(declaration) &&
           (cursor_has_attribute(program->arena, declaration, "weak") ||
            cursor_has_attribute(program->arena, clang_getCanonicalCursor(declaration), "weak") ||
            has_weak_pragma(program, declaration));
}

static size_t count_noreturns(Arena *arena, CXType type)
{
    const char *at = take_string(arena, clang_getTypeSpelling(clang_getCanonicalType(type)));
    size_t count = 0;
    for (; (at = strstr(at, "((noreturn))")); at++)
        count++;
    return count;
}

/* The GNU attribute is part of the function's type, as it may be of the types of its result and
 * parameters. The standard one is part of the declaration. */
static bool is_noreturn(Arena *arena, CXCursor function)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(function));
    size_t others = count_noreturns(arena, clang_getResultType(type));
    for (int i = 0; i < clang_getNumArgTypes(type); i++)
        others += count_noreturns(arena, clang_getArgType(type, (unsigned)i));
    return count_noreturns(arena, type) > others ||
           cursor_has_attribute(arena, function, "_Noreturn") ||
           (!others && cursor_has_attribute(arena, function, "noreturn"));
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

static bool is_in_file(Arena *arena, CXCursor declaration, const char *name)
{
    CXFile file = NULL;
    clang_getFileLocation(clang_getCursorLocation(declaration), &file, NULL, NULL, NULL);
    return file && string_ends_with(take_string(arena, clang_getFileName(file)), name);
}

Routine *program_routine(Program *program, CXCursor function)
{
    void **slot = declaration_slot(&program->declarations, function);
    if (*slot)
        return *slot;
    function = definition_or_self(function);
    bool is_defined = function.kind == CXCursor_FunctionDecl && clang_isCursorDefinition(function);
    CXType type = cursor_function_type(function);
    Routine *routine = NEW(program->arena, Routine);
    *routine = (Routine){
        .name = cursor_name(program->arena, function),
        .origin = origin_new(program->arena, function),
        .result_name =
            take_string(program->arena,
                        clang_getTypeSpelling(clang_getUnqualifiedType(clang_getResultType(type)))),
        .result = ctype_of(&program->types, clang_getResultType(type)),
        .is_variadic = clang_Cursor_isVariadic(function),
        .is_in_system_header = clang_Location_isInSystemHeader(clang_getCursorLocation(function)),
        .is_external = clang_getCursorLinkage(function) == CXLinkage_External,
        .is_callback = function.kind == CXCursor_TypedefDecl,
        .is_weak = is_defined && declaration_is_weak(program, function),
        .semantics = syntax_of_cursor(program->syntax, function)->semantics};
    routine->is_of_cmocka = is_in_file(program->arena, function, "cmocka.h");
    routine->has_body = is_defined && !routine->is_weak;
    routine->is_renamed =
        !routine->is_in_system_header && has_assembler_name(program->arena, function);
    routine->is_noreturn = !routine->has_body && is_noreturn(program->arena, function);
    Cursors parameters = cursor_parameters(program->arena, function);
    EACH(parameter, parameters)
        PUSH(program->arena, routine->parameters, program_variable(program, *parameter));
    return *slot = routine;
}

Routine *variable_callback(Program *program, const Variable *variable)
{
    Cursors names =
        function_typedefs(program->arena, clang_getCursorType(variable->origin->cursor));
    EACH(name, names) {
        Routine *routine = *declaration_slot(&program->declarations, *name);
        if (routine && routine->spec)
            return routine;
    }
    return NULL;
}

const char *routine_file(Program *program, const Routine *routine)
{
    return syntax_of_cursor(program->syntax, routine->origin->cursor)->unit->inputs.items[0].path;
}

bool program_has_flags(Program *program, const CType *type)
{
    return type->origin &&
           syntax_is_flag_enum(syntax_of_cursor(program->syntax, type->origin->cursor),
                               clang_getCursorType(type->origin->cursor));
}

/* The C libraries of Linux agree on it, so there it is known without <stdlib.h>. */
Wide program_rand_max(Program *program)
{
    if (program->rand_max)
        return program->rand_max;
    Cursors declarations = syntax_declarations(program->syntax);
    for (size_t i = declarations.count; i-- > 0;)
        if (declarations.items[i].kind == CXCursor_VarDecl &&
            string_equal(cursor_name(program->arena, declarations.items[i]), C_RAND_MAX) &&
            cursor_integer(clang_Cursor_getVarDeclInitializer(declarations.items[i]),
                           &program->rand_max))
            return program->rand_max;
    return program->rand_max = program->types.is_linux ? INT32_MAX : 0;
}

bool routine_is_trusted(const Routine *routine)
{
    return routine->spec && routine->spec->spec->is_trusted;
}

Cursors syntax_declarations(const Syntax *syntax)
{
    return cursor_children(syntax->unit->arena, clang_getTranslationUnitCursor(syntax->tree));
}

bool syntax_is_scope(const Syntax *syntax, CXCursor function)
{
    EACH(spec, syntax->specs)
        if (clang_equalCursors(spec->scope, function))
            return true;
    return false;
}

Routines program_routines(Program *program)
{
    Cursors declarations =
        program->defined.count ? (Cursors){0} : syntax_declarations(program->syntax);
    EACH(cursor, declarations)
        if (cursor->kind == CXCursor_FunctionDecl && clang_isCursorDefinition(*cursor) &&
            !clang_Location_isInSystemHeader(clang_getCursorLocation(*cursor)) &&
            !syntax_is_scope(program->syntax, *cursor))
            PUSH(program->arena, program->defined, program_routine(program, *cursor));
    return program->defined;
}

Node *read_body(Program *program, const Routine *routine)
{
    TreeReader reader = {.program = program, .arena = program->arena};
    Cursors children = cursor_children(program->arena, routine->origin->cursor);
    CXCursor block = children.items[children.count - 1];
    Node *body = read_block(&reader, block);
    if (reader.is_too_deep)
        body = node_refused(&reader, block, NULL, "code that nests this deep");
    Nodes declarations = node_collect(program->arena, body, NODE_DECLARE);
    EACH(declaration, declarations)
        (*declaration)->variable->may_be_skipped |= reader.labels.count > 0;
    return body;
}

Node *routine_body(Program *program, Routine *routine)
{
    if (!routine->body && routine->has_body)
        routine->body = read_body(program, routine);
    return routine->body;
}

Node *variable_initializer(Program *program, Variable *variable)
{
    variable_link(program, variable);
    if (variable->initializer)
        return variable->initializer;
    CXCursor cursor = clang_Cursor_getVarDeclInitializer(variable->origin->cursor);
    TreeReader reader = {.program = program, .arena = program->arena};
    if (!clang_Cursor_isNull(cursor))
        variable->initializer = read_initializer(&reader, cursor, variable->type);
    else if (clang_Cursor_hasVarDeclExternalStorage(variable->origin->cursor) != 1)
        variable->initializer =
            node_new(program, NODE_INITIALIZER, variable->type, variable->origin->cursor);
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
    if (is_static && ctype_may_hold_function(arena, node->variable->type))
        PUSH(arena, mentions->unread, variable_initializer(mentions->program, node->variable));
    else if (!is_static)
        PUSH(arena, mentions->found, routine_linked(mentions->program, node->routine));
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
