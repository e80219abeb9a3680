/* What the clauses say of the arguments beyond their declared types. */
#include "harness/builder.h"

/* In `requires ((struct env *)context)->limit > 0;` the cast gives a `void *` its type. */
static enum CXChildVisitResult note_cast(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Builder *builder = data;
    const Local *local =
        cursor.kind == CXCursor_CStyleCastExpr ? local_named(builder, cursor) : NULL;
    Slot *slot = local && local->slot < builder->subject->parameters
                     ? &builder->subject->slots.items[local->slot]
                     : NULL;
    if (slot && slot->role == SLOT_ARGUMENT && slot->type->kind == DATA_OPAQUE &&
        !slot->is_source) {
        DataType *type = data_type(builder, clang_getCursorType(cursor));
        slot->type =
            type->kind == DATA_POINTER && type->element->kind == DATA_RECORD ? type : slot->type;
    }
    return CXChildVisit_Recurse;
}

/* What a `char *` argument points to is taken to be a string. */
static void note_string_arguments(Builder *builder)
{
    EACH(slot, builder->subject->slots)
        if (slot->role == SLOT_ARGUMENT && slot->type->kind == DATA_POINTER &&
            string_equal(slot->type->element->name, "char"))
            slot->type->extent.is_string = true;
}

static bool reads_through(Arena *arena, CXCursor expression, CXCursor pointer)
{
    bool is_access = expression.kind == CXCursor_MemberRefExpr ||
                     expression.kind == CXCursor_ArraySubscriptExpr ||
                     expression.kind == CXCursor_CallExpr ||
                     (expression.kind == CXCursor_UnaryOperator &&
                      clang_getCursorUnaryOperatorKind(expression) == CXUnaryOperator_Deref);
    if (is_access && cursor_mentions(expression, pointer))
        return true;
    Cursors children = cursor_children(arena, expression);
    EACH(child, children)
        if (reads_through(arena, *child, pointer))
            return true;
    return false;
}

/* In `requires list->size == 0; yields *list;` the list on entry is an argument. */
static void add_entries(Builder *builder)
{
    Subject *subject = builder->subject;
    for (size_t i = 0; i < subject->parameters; i++) {
        Slot slot = subject->slots.items[i];
        bool is_read = false;
        EACH(clause, builder->spec->clauses)
            is_read |= clause->kind == CLAUSE_REQUIRES && slot.role == SLOT_OUTPUT &&
                       reads_through(builder->arena, clause->expression,
                                     builder->locals.items[i].variable);
        if (!is_read)
            continue;
        subject->slots.items[i].entry_slot = subject->slots.count;
        PUSH(builder->arena, subject->slots,
             (Slot){string_format(builder->arena, "%s on entry", slot.name), slot.type,
                    SLOT_ARGUMENT, .is_mentioned = true, .is_object = slot.is_object,
                    .is_source = true});
    }
}

/* `requires` speaks of the entries, and the other clauses of the outputs. */
void bind_entries(Builder *builder, bool is_on_entry)
{
    for (size_t i = 0; i < builder->subject->parameters; i++) {
        size_t entry = builder->subject->slots.items[i].entry_slot;
        builder->locals.items[i].slot = entry && is_on_entry ? entry : i;
    }
}

/* `limit` or `options.limit`, if the expression is that of a global; else NULL. */
static const char *global_path(Arena *arena, CXCursor expression)
{
    CXCursor declaration = clang_getCursorReferenced(expression);
    if (expression.kind == CXCursor_DeclRefExpr)
        return declaration.kind == CXCursor_VarDecl &&
                       clang_Cursor_hasVarDeclGlobalStorage(declaration)
                   ? cursor_name(arena, declaration)
                   : NULL;
    Cursors operands = cursor_operands(arena, expression);
    bool is_member = expression.kind == CXCursor_MemberRefExpr && operands.count &&
                     !clang_Cursor_isBitField(declaration);
    const char *base = is_member ? global_path(arena, operands.items[0]) : NULL;
    return base && *cursor_name(arena, expression)
               ? string_format(arena, "%s.%s", base, cursor_name(arena, expression))
               : base;
}

/* In `requires options.limit >= 1;` that global is an argument too. */
static enum CXChildVisitResult note_setting(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    Builder *builder = data;
    CXType type = clang_getCanonicalType(clang_getCursorType(cursor));
    bool is_number =
        (type.kind >= CXType_Bool && type.kind <= CXType_Double) || type.kind == CXType_Enum;
    const char *path =
        is_number && !clang_isConstQualifiedType(type) ? global_path(builder->arena, cursor) : NULL;
    EACH(slot, builder->subject->slots)
        path = path && string_equal(slot->name, path) ? NULL : path;
    if (!path)
        return CXChildVisit_Recurse;
    const char *body =
        string_format(builder->arena, "return (long long)(__UINTPTR_TYPE__)&%s;", path);
    PUSH(builder->arena, builder->subject->slots,
         (Slot){path, data_type(builder, type), SLOT_ARGUMENT, .is_mentioned = true,
                .setting = add_function(builder, 0, cursor, body)});
    return CXChildVisit_Continue;
}

void read_arguments(Builder *builder)
{
    EACH(clause, builder->spec->clauses) {
        if (clause->kind == CLAUSE_REQUIRES || clause->kind == CLAUSE_COVERS ||
            clause->kind == CLAUSE_EXACTLY)
            clang_visitChildren(clause->expression, note_cast, builder);
        if (clause->kind == CLAUSE_REQUIRES)
            clang_visitChildren(clause->expression, note_setting, builder);
    }
    note_string_arguments(builder);
    add_entries(builder);
}
