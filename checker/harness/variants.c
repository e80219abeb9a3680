/* Under each tag, the member of a union counts that the file's code uses there:
 *
 *     case NUMBER: return e->as.number;          e->kind == NAME && *e->as.name
 *     e->kind = PAIR; e->as.pair = p;            (struct e){.kind = NUMBER, .as.number = 1}
 *
 * The use that is possible under the fewest tags decides. */
#include <string.h>

#include "harness/builder.h"

/* The tags that are possible somewhere. With none, nothing is known. */
typedef VECTOR(Wide) Tags;

typedef struct Vote {
    Wide tag;
    size_t member, breadth;
    bool is_tied;
} Vote;

typedef struct Poll {
    Arena *arena;
    const DataType *alternatives;
    CXCursor declaration, tag;
    VECTOR(Vote) votes;
} Poll;

static void visit(Poll *poll, CXCursor cursor, Tags tags);

static Tags joined(Poll *poll, Tags a, Tags b)
{
    Tags both = VECTOR_COPY(poll->arena, a);
    EACH(tag, b)
        PUSH(poll->arena, both, *tag);
    return both;
}

static Tags constant_tag(Poll *poll, CXCursor expression)
{
    Wide value = 0;
    return cursor_integer(expression, &value) ? joined(poll, (Tags){0}, (Tags){&value, 1, 1})
                                              : (Tags){0};
}

/* The tag itself, or anything of its enum type, such as a draw that is about to be stored there. */
static bool is_tag(Poll *poll, CXCursor expression)
{
    expression = without_casts(poll->arena, expression);
    CXCursor named = clang_getCursorReferenced(expression);
    CXCursor type =
        named.kind == CXCursor_EnumConstantDecl
            ? clang_getCursorSemanticParent(named)
            : clang_getTypeDeclaration(clang_getCanonicalType(clang_getCursorType(expression)));
    return clang_equalCursors(named, poll->tag) ||
           (type.kind == CXCursor_EnumDecl &&
            clang_equalCursors(type, clang_getTypeDeclaration(
                                         clang_getCanonicalType(clang_getCursorType(poll->tag)))));
}

static enum CXBinaryOperatorKind operator_of(CXCursor cursor)
{
    return cursor.kind == CXCursor_BinaryOperator ? clang_getCursorBinaryOperatorKind(cursor)
                                                  : CXBinaryOperator_Invalid;
}

/* The tags that are possible where `condition` has that truth. */
static Tags tags_if(Poll *poll, CXCursor condition, bool truth, Tags outer)
{
    condition = without_casts(poll->arena, condition);
    Cursors sides = cursor_operands(poll->arena, condition);
    enum CXBinaryOperatorKind op = operator_of(condition);
    if (condition.kind == CXCursor_UnaryOperator &&
        clang_getCursorUnaryOperatorKind(condition) == CXUnaryOperator_LNot)
        return tags_if(poll, sides.items[0], !truth, outer);
    if (op == (truth ? CXBinaryOperator_LAnd : CXBinaryOperator_LOr))
        return tags_if(poll, sides.items[1], truth, tags_if(poll, sides.items[0], truth, outer));
    if (op == CXBinaryOperator_LAnd || op == CXBinaryOperator_LOr) {
        Tags left = tags_if(poll, sides.items[0], truth, (Tags){0}),
             right = tags_if(poll, sides.items[1], truth, (Tags){0});
        return left.count && right.count ? joined(poll, left, right) : outer;
    }
    bool is_test = op == CXBinaryOperator_EQ || op == CXBinaryOperator_NE;
    Tags named =
        is_test && is_tag(poll, sides.items[0]) ? constant_tag(poll, sides.items[1]) : (Tags){0};
    if (!named.count)
        return outer;
    if (truth == (op == CXBinaryOperator_EQ))
        return named;
    Tags others = {0};
    EACH(tag, outer)
        if (*tag != named.items[0])
            PUSH(poll->arena, others, *tag);
    return others;
}

/* The constant that a statement stores in the tag, or hands to a function that makes the struct. */
static Tags tag_set_by(Poll *poll, CXCursor cursor)
{
    Cursors children = cursor_children(poll->arena, cursor);
    if (clang_isStatement(cursor.kind) && cursor.kind != CXCursor_DeclStmt)
        return (Tags){0};
    if (operator_of(cursor) == CXBinaryOperator_Assign && is_tag(poll, children.items[0]))
        return constant_tag(poll, children.items[1]);
    if (children.count == 2 && children.items[0].kind == CXCursor_MemberRef &&
        is_tag(poll, children.items[0]))
        return constant_tag(poll, children.items[1]);
    EACH(child, children) {
        bool is_passed =
            (cursor.kind == CXCursor_CallExpr || cursor.kind == CXCursor_InitListExpr) &&
            is_tag(poll, *child);
        Tags set = is_passed ? constant_tag(poll, *child) : (Tags){0};
        set = set.count ? set : tag_set_by(poll, *child);
        if (set.count)
            return set;
    }
    return (Tags){0};
}

static void vote(Poll *poll, CXCursor field, Tags tags)
{
    const DataType *alternatives = poll->alternatives;
    while (clang_Cursor_isAnonymousRecordDecl(clang_getCursorSemanticParent(field)) &&
           !clang_equalCursors(clang_getCursorSemanticParent(field), poll->declaration))
        field = clang_getCursorSemanticParent(field);
    if (!clang_equalCursors(clang_getCursorSemanticParent(field), poll->declaration))
        return;
    const char *name = field.kind == CXCursor_FieldDecl ? cursor_name(poll->arena, field) : NULL;
    const char *type = take_string(poll->arena, clang_getTypeSpelling(clang_getCursorType(field)));
    size_t member = 0;
    while (member < alternatives->members.count &&
           !(name ? string_equal(alternatives->members.items[member].name, name)
                  : string_equal(alternatives->members.items[member].type->name, type)))
        member++;
    for (size_t i = 0; i < tags.count && member < alternatives->members.count; i++) {
        Vote *old = NULL, cast = {tags.items[i], member, .breadth = tags.count};
        EACH(known, poll->votes)
            old = known->tag == cast.tag ? known : old;
        if (!old)
            PUSH(poll->arena, poll->votes, cast);
        else if (cast.breadth < old->breadth)
            *old = cast;
        else if (cast.breadth == old->breadth && member != old->member)
            old->is_tied = true;
    }
}

static bool leaves_block(CXCursor statement)
{
    return statement.kind == CXCursor_BreakStmt || statement.kind == CXCursor_ReturnStmt ||
           statement.kind == CXCursor_ContinueStmt || statement.kind == CXCursor_GotoStmt;
}

static Tags unlabelled(Poll *poll, Cursors statements, Tags outer)
{
    Tags left = outer;
    EACH(statement, statements)
        for (CXCursor at = *statement;
             at.kind == CXCursor_CaseStmt || at.kind == CXCursor_DefaultStmt;) {
            Cursors parts = cursor_children(poll->arena, at);
            Tags label =
                     at.kind == CXCursor_CaseStmt ? constant_tag(poll, parts.items[0]) : (Tags){0},
                 rest = {0};
            EACH(tag, left)
                if (!label.count || *tag != label.items[0])
                    PUSH(poll->arena, rest, *tag);
            left = rest;
            at = parts.items[parts.count - 1];
        }
    return left;
}

/* Up to the next label, the first tag that is set counts from the start. */
static Tags first_set(Poll *poll, CXCursor first, const CXCursor *next, const CXCursor *end,
                      Tags otherwise)
{
    Tags set = tag_set_by(poll, first);
    for (; !set.count && next < end && next->kind != CXCursor_CaseStmt &&
           next->kind != CXCursor_DefaultStmt;
         next++)
        set = tag_set_by(poll, *next);
    return set.count ? set : otherwise;
}

static void visit_block(Poll *poll, Cursors statements, Tags outer, bool switches_on_tag)
{
    const CXCursor *end = statements.items + statements.count;
    Tags tags = outer;
    EACH(each, statements) {
        CXCursor statement = *each;
        Tags labels = {0};
        while (statement.kind == CXCursor_CaseStmt || statement.kind == CXCursor_DefaultStmt) {
            Cursors parts = cursor_children(poll->arena, statement);
            if (switches_on_tag || (parts.count > 1 && is_tag(poll, parts.items[0])))
                labels = joined(poll, labels,
                                parts.count > 1 ? constant_tag(poll, parts.items[0])
                                                : unlabelled(poll, statements, outer));
            statement = parts.items[parts.count - 1];
        }
        if (each == statements.items || each->kind != statement.kind)
            tags = labels.count ? labels : first_set(poll, statement, each + 1, end, outer);
        Tags set = tag_set_by(poll, statement);
        tags = set.count && !labels.count ? set : tags;
        visit(poll, statement, tags);
        Cursors parts = cursor_children(poll->arena, statement);
        if (statement.kind == CXCursor_IfStmt && parts.count == 2 && leaves_block(parts.items[1]))
            tags = tags_if(poll, parts.items[0], false, tags);
    }
}

static void visit(Poll *poll, CXCursor cursor, Tags tags)
{
    Cursors children = cursor_children(poll->arena, cursor);
    enum CXBinaryOperatorKind op = operator_of(cursor);
    bool is_choice = cursor.kind == CXCursor_IfStmt || cursor.kind == CXCursor_ConditionalOperator;
    if (cursor.kind == CXCursor_MemberRefExpr || cursor.kind == CXCursor_MemberRef)
        vote(poll, clang_getCursorReferenced(cursor), tags);
    if (cursor.kind == CXCursor_InitListExpr && tag_set_by(poll, cursor).count)
        tags = tag_set_by(poll, cursor);
    if (cursor.kind == CXCursor_CompoundStmt) {
        visit_block(poll, children, tags, false);
    } else if (cursor.kind == CXCursor_SwitchStmt &&
               children.items[1].kind == CXCursor_CompoundStmt) {
        visit_block(poll, cursor_children(poll->arena, children.items[1]), tags,
                    is_tag(poll, children.items[0]));
    } else {
        for (size_t i = 0; i < children.count; i++) {
            bool is_guarded =
                i && (is_choice || op == CXBinaryOperator_LAnd || op == CXBinaryOperator_LOr);
            visit(poll, children.items[i],
                  is_guarded
                      ? tags_if(poll, children.items[0], i == 1 && op != CXBinaryOperator_LOr, tags)
                      : tags);
        }
    }
}

/* A use under every tag says nothing of any one, unless there is just one. */
bool find_variants(Builder *builder, DataType *alternatives, CXCursor declaration, CXCursor tag)
{
    Poll poll = {arena_new(), alternatives, declaration, .tag = tag};
    Tags all = {0};
    EACH(enumerator, alternatives->tag->type->enumerators)
        PUSH(poll.arena, all, enumerator->value);
    Cursors functions =
        cursor_children(poll.arena, clang_getTranslationUnitCursor(builder->syntax->tree));
    EACH(function, functions)
        if (function->kind == CXCursor_FunctionDecl &&
            !clang_Location_isInSystemHeader(clang_getCursorLocation(*function)))
            visit(&poll, *function, all);
    size_t clear = 0;
    EACH(each, poll.votes)
        if (!each->is_tied && each->breadth != all.count) {
            PUSH(builder->arena, alternatives->variants, (DataVariant){each->tag, each->member});
            clear++;
        }
    arena_free(poll.arena);
    return all.count && clear == all.count;
}
