#include "c/read/identity.h"

#include "c/cursors.h"
#include "c/syntax.h"

typedef struct Closure {
    const Syntax *syntax;
    Map seen;
    Cursors waiting;
    Text text;
    bool is_open; /* it depends on something that the text does not show */
} Closure;

static void add_declaration(Closure *closure, CXCursor declaration)
{
    void **slot = declaration_slot(&closure->seen, declaration);
    if (!*slot)
        PUSH(closure->text.arena, closure->waiting, declaration);
    *slot = closure;
}

static enum CXChildVisitResult add_references(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Closure *closure = data;
    if (cursor.kind != CXCursor_DeclRefExpr && cursor.kind != CXCursor_TypeRef)
        return CXChildVisit_Recurse;
    CXCursor target = clang_getCursorReferenced(cursor);
    if (target.kind == CXCursor_EnumConstantDecl)
        target = clang_getCursorSemanticParent(target);
    bool is_local =
        target.kind == CXCursor_ParmDecl ||
        (target.kind == CXCursor_VarDecl && !clang_Cursor_hasVarDeclGlobalStorage(target));
    if (!is_local)
        add_declaration(closure, target);
    return CXChildVisit_Recurse;
}

static bool is_constant(CXCursor variable)
{
    CXType type = clang_getCanonicalType(clang_getCursorType(variable));
    while (!clang_isConstQualifiedType(type) && type.kind == CXType_ConstantArray)
        type = clang_getArrayElementType(type);
    return clang_isConstQualifiedType(type);
}

static bool is_provided(const Closure *closure, CXCursor declaration)
{
    CXSourceLocation location = clang_getCursorLocation(declaration);
    const char *name = cursor_name(closure->text.arena, declaration);
    return clang_Location_isInSystemHeader(location) || string_starts_with(name, "gamut_") ||
           string_starts_with(name, "__");
}

static void add_text(Closure *closure, CXCursor cursor)
{
    CXType type = clang_getCursorType(cursor);
    text_add(&closure->text,
             take_string(closure->text.arena, clang_getCursorPrettyPrinted(cursor, NULL)));
    /* `#pragma pack` is not printed. */
    if (cursor.kind == CXCursor_StructDecl || cursor.kind == CXCursor_UnionDecl)
        text_format(&closure->text, " %lld %lld", clang_Type_getSizeOf(type),
                    clang_Type_getAlignOf(type));
    text_add(&closure->text, "\n");
    clang_visitChildren(cursor, add_references, closure);
}

/* The scope's own name tells where it stands among the file's specs, so only its body counts. */
static void add_spec(Closure *closure, const SpecSyntax *spec)
{
    Arena *arena = closure->text.arena;
    Place comment = spec->spec->comment;
    text_format(&closure->text, "%s:%zu\n", comment.file, comment.start);
    const char *scope = take_string(arena, clang_getCursorPrettyPrinted(spec->scope, NULL));
    while (*scope && *scope != '{')
        scope++;
    text_add(&closure->text, scope);
    clang_visitChildren(spec->scope, add_references, closure);
}

static void follow(Closure *closure, CXCursor declaration)
{
    CXCursor definition = clang_getCursorDefinition(declaration);
    bool is_defined = !clang_Cursor_isNull(definition);
    if (declaration.kind == CXCursor_VarDecl && !(is_defined && is_constant(definition)))
        closure->is_open |= !is_provided(closure, declaration) || is_defined;
    if (declaration.kind == CXCursor_FunctionDecl && !is_defined)
        closure->is_open |= !is_provided(closure, declaration);
    add_text(closure, is_defined ? definition : declaration);
    EACH(spec, closure->syntax->specs)
        if (clang_equalCursors(clang_getCanonicalCursor(spec->function),
                               clang_getCanonicalCursor(declaration)))
            add_spec(closure, spec);
}

const char *c_spec_identity(Arena *arena, const Unit *unit, const Spec *spec)
{
    Closure closure = {unit->origin, {.arena = arena}, .text = {.arena = arena}};
    EACH(own, closure.syntax->specs)
        if (own->spec == spec)
            add_declaration(&closure, own->function);
    for (size_t i = 0; i < closure.waiting.count && !closure.is_open; i++)
        follow(&closure, closure.waiting.items[i]);
    EACH(flag, unit->request.flags)
        text_format(&closure.text, "%s\n", *flag);
    return closure.waiting.count && !closure.is_open ? text_string(&closure.text) : NULL;
}
