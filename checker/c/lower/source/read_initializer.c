/* libclang shows an initializer list as it is written, so designators and left-out braces are
 * resolved here (C17 6.7.9). */
#include "c/lower/source/read.h"

enum { MAX_INITIALIZED_ELEMENTS = 1 << 16 };

/* An aggregate that is being filled, and the index of its next part. */
typedef struct Level {
    Node *node;
    Wide next;
} Level;

typedef struct Filler {
    TreeReader *reader;
    VECTOR(Level) levels; /* the first is the one that the braces belong to */
    bool has_failed;
} Filler;

static Level *innermost(Filler *filler)
{
    return &filler->levels.items[filler->levels.count - 1];
}

static Wide part_count(const CType *type)
{
    if (type->kind != CTYPE_ARRAY)
        return (Wide)type->members.count;
    return type->length < 0 ? MAX_INITIALIZED_ELEMENTS : type->length;
}

static CType *part_type(const Level *level)
{
    const CType *type = level->node->type;
    return type->kind == CTYPE_ARRAY ? type->target : type->members.items[level->next]->type;
}

/* Where the initializer of the level's next part goes. */
static Node **part_slot(Filler *filler, Level *level)
{
    Node *node = level->node;
    size_t index = (size_t)level->next;
    if (node->type->kind == CTYPE_UNION) {
        if (node->member != node->type->members.items[index])
            node->children.count = 0;
        node->member = node->type->members.items[index];
        index = 0;
    }
    while (node->children.count <= index)
        PUSH(filler->reader->arena, node->children, NULL);
    return &node->children.items[index];
}

static bool has_next_part(const Level *level)
{
    return level->next >= 0 && level->next < part_count(level->node->type) &&
           level->next < MAX_INITIALIZED_ELEMENTS;
}

static void descend(Filler *filler, CXCursor cursor)
{
    Level *level = innermost(filler);
    if (!has_next_part(level) || !ctype_is_aggregate(part_type(level))) {
        filler->has_failed = true;
        return;
    }
    Node **slot = part_slot(filler, level);
    if (*slot && (*slot)->kind != NODE_INITIALIZER)
        filler->has_failed = true;
    if (!*slot)
        *slot = node_new(filler->reader->program, NODE_INITIALIZER, part_type(level), cursor);
    PUSH(filler->reader->arena, filler->levels, (Level){*slot, 0});
}

static void advance(Filler *filler)
{
    for (;; filler->levels.count--) {
        Level *level = innermost(filler);
        const CType *type = level->node->type;
        level->next = type->kind == CTYPE_UNION ? part_count(type) : level->next + 1;
        if (level->next < part_count(type) || filler->levels.count == 1)
            return;
    }
}

static bool initializes_whole(const Node *value, const CType *type)
{
    if (!ctype_is_aggregate(type) || value->type == type || value->kind == NODE_REFUSED)
        return true;
    return value->kind == NODE_STRING && type->kind == CTYPE_ARRAY && type->target->is_character;
}

static Node *fitted(TreeReader *reader, Node *value, CType *type)
{
    return ctype_is_aggregate(type) ? value : node_converted(reader, value, type);
}

static void fill_next(Filler *filler, CXCursor cursor)
{
    TreeReader *reader = filler->reader;
    bool is_list = cursor.kind == CXCursor_InitListExpr;
    Node *value = is_list ? NULL : read_expression(reader, cursor);
    while (!filler->has_failed) {
        Level *level = innermost(filler);
        if (!has_next_part(level))
            break;
        CType *type = part_type(level);
        if (is_list || initializes_whole(value, type)) {
            value = is_list ? read_initializer(reader, cursor, type) : fitted(reader, value, type);
            *part_slot(filler, level) = value;
            advance(filler);
            return;
        }
        descend(filler, cursor);
    }
    filler->has_failed = true;
}

static void designate_member(Filler *filler, CXCursor designator)
{
    Members way = ctype_find_member(&filler->reader->program->types, innermost(filler)->node->type,
                                    clang_getCursorReferenced(designator));
    filler->has_failed |= !way.count;
    for (size_t i = 0; i < way.count && !filler->has_failed; i++) {
        if (i)
            descend(filler, designator);
        innermost(filler)->next = (Wide)way.items[i]->index;
    }
}

static CXSourceLocation in_file(CXTranslationUnit unit, CXSourceLocation location)
{
    CXFile file = NULL;
    unsigned offset = 0;
    clang_getFileLocation(location, &file, NULL, NULL, &offset);
    return clang_getLocationForOffset(unit, file, offset);
}

static bool has_ellipsis_between(CXCursor first, CXCursor second)
{
    CXTranslationUnit unit = clang_Cursor_getTranslationUnit(first);
    CXSourceLocation from = clang_getRangeStart(clang_getCursorExtent(first));
    CXSourceLocation to = clang_getRangeStart(clang_getCursorExtent(second));
    /* Two macros are apart where they are used, and two parts of one macro where it is defined. */
    CXSourceRange range = clang_equalLocations(in_file(unit, from), in_file(unit, to))
                              ? clang_getRange(from, to)
                              : clang_getRange(in_file(unit, from), in_file(unit, to));
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(unit, range, &tokens, &count);
    bool found = false;
    for (unsigned i = 0; i < count; i++) {
        CXString spelling = clang_getTokenSpelling(unit, tokens[i]);
        found |= string_equal(clang_getCString(spelling), "...");
        clang_disposeString(spelling);
    }
    clang_disposeTokens(unit, tokens, count);
    return found;
}

/* `[first ... last] = value`, for a value with no side effect. */
static void fill_range(Filler *filler, CXCursor last, CXCursor value)
{
    Wide first = innermost(filler)->next, end = 0;
    size_t depth = filler->levels.count;
    Node *sample = has_next_part(innermost(filler))
                       ? read_initializer(filler->reader, value, part_type(innermost(filler)))
                       : NULL;
    filler->has_failed |= !cursor_integer(last, &end) || node_has_effect(sample);
    for (Wide i = first; i <= end && !filler->has_failed; i++) {
        filler->levels.count = depth;
        innermost(filler)->next = i;
        fill_next(filler, value);
    }
}

/* `parts` are the designators and then the value. */
static void fill_designated(Filler *filler, Cursors parts)
{
    filler->levels.count = 1;
    CXCursor value = parts.items[parts.count - 1];
    for (size_t i = 0; i + 1 < parts.count && !filler->has_failed; i++) {
        CXCursor designator = parts.items[i];
        bool is_index = clang_isExpression(designator.kind);
        if (is_index && i && clang_isExpression(parts.items[i - 1].kind) &&
            has_ellipsis_between(parts.items[i - 1], designator)) {
            filler->has_failed |= i + 2 != parts.count;
            fill_range(filler, designator, value);
            return;
        }
        if (i)
            descend(filler, designator);
        if (is_index)
            filler->has_failed |= !cursor_integer(designator, &innermost(filler)->next);
        else if (!filler->has_failed)
            designate_member(filler, designator);
    }
    fill_next(filler, value);
}

static bool is_designated(CXCursor item)
{
    return item.kind == CXCursor_UnexposedExpr && clang_getCursorType(item).kind == CXType_Void;
}

static Node *read_list(TreeReader *reader, CXCursor cursor, CType *type)
{
    Cursors items = cursor_operands(reader->arena, cursor);
    Node *node = node_new(reader->program, NODE_INITIALIZER, type, cursor);
    if (!items.count)
        return node;
    bool is_braced_string = type->kind == CTYPE_ARRAY && type->target->is_character &&
                            items.items[0].kind == CXCursor_StringLiteral;
    if (type->parts > MAX_STRUCT_PARTS)
        return node_refused(reader, cursor, type, ctype_obstacle(reader->arena, type));
    if (!ctype_is_aggregate(type) || is_braced_string)
        return read_initializer(reader, items.items[0], type);

    Filler filler = {.reader = reader};
    PUSH(reader->arena, filler.levels, (Level){node, 0});
    EACH(item, items) {
        if (is_designated(*item))
            fill_designated(&filler, cursor_children(reader->arena, *item));
        else
            fill_next(&filler, *item);
    }
    return filler.has_failed ? node_refused(reader, cursor, type, "an initializer of this form")
                             : node;
}

Node *read_initializer(TreeReader *reader, CXCursor cursor, CType *type)
{
    if (cursor.kind != CXCursor_InitListExpr)
        return fitted(reader, read_expression(reader, cursor), type);
    if (reader->depth >= MAX_TREE_DEPTH)
        return node_refused(reader, cursor, type, "code that nests this deep");
    reader->depth++;
    Node *node = read_list(reader, cursor, type);
    reader->depth--;
    return node;
}
