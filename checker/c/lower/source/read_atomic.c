/* Atomic operations. A run has one thread, so each is the plain access:
 *
 *     atomic_fetch_add(&count, n)        count += n, wrapping round, and gives the old value
 */
#include <string.h>

#include "c/lower/source/read.h"

static const struct {
    const char *word;
    Operation operation;
} updates[] = {
    {"add", OP_ADD}, {"sub", OP_SUBTRACT}, {"and", OP_AND}, {"or", OP_OR}, {"xor", OP_XOR}};

/* libclang does not say which builtin it is, so its name is read from the text. */
static const char *first_word(Arena *arena, CXCursor cursor)
{
    CXFile file = NULL;
    unsigned offset = 0;
    size_t size = 0, length = 0;
    clang_getSpellingLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, &offset);
    const char *text =
        file ? clang_getFileContents(clang_Cursor_getTranslationUnit(cursor), file, &size) : NULL;
    while (text && offset + length < size && text[offset + length] &&
           strchr("abcdefghijklmnopqrstuvwxyz0123456789_", text[offset + length]))
        length++;
    return length ? string_slice(arena, text + offset, length) : "";
}

static Node *read_update(TreeReader *reader, CXCursor cursor, const char *name, Node *object,
                         Node *operand)
{
    for (size_t i = 0; i < COUNT_OF(updates) && object->type->kind == CTYPE_INTEGER; i++) {
        const char *word = updates[i].word;
        const char *gives_old = string_format(reader->arena, "fetch_%s fetch_and_%s", word, word);
        const char *gives_new = string_format(reader->arena, "%s_fetch %s_and_fetch", word, word);
        if (!name_is_among(name, gives_old) && !name_is_among(name, gives_new))
            continue;
        Node *node = node_with(reader, NODE_UPDATE, object->type, cursor, object,
                               node_converted(reader, operand, reader->program->word_type));
        node->operation = updates[i].operation;
        node->is_postfix = name_is_among(name, gives_old);
        return node;
    }
    return NULL;
}

/* The name without the prefix of its family, or NULL. */
static const char *operation_name(const char *name, bool is_call)
{
    static const char *const prefixes[] = {"__sync_", "__c11_atomic_", "__atomic_"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (string_starts_with(name, prefixes[i]) && is_call == !i)
            return name + strlen(prefixes[i]);
    return NULL;
}

/* The operands are the function or nothing, the address, the memory order or nothing, and the
 * value if there is one. */
Node *read_atomic(TreeReader *reader, CXCursor cursor, CType *type, Cursors operands)
{
    bool is_call = cursor.kind == CXCursor_CallExpr;
    const char *name =
        operands.count >= 2 ? operation_name(first_word(reader->arena, cursor), is_call) : NULL;
    if (!name || operands.count > 3 ||
        (is_call ? operands.count != 3 : have_same_text(cursor, operands.items[0])))
        return NULL;
    Node *address = read_expression(reader, operands.items[is_call]);
    if (address->type->kind != CTYPE_POINTER ||
        (!is_call && node_has_effect(read_expression(reader, operands.items[1]))))
        return NULL;
    Node *bare = node_without_casts(address);
    CType *held = address->type->target;
    Node *object = bare->kind == NODE_ADDRESS && node_child(bare, 0)->type == held
                       ? node_child(bare, 0)
                       : node_with(reader, NODE_DEREFERENCE, held, cursor, address, NULL);
    if (operands.count == 2)
        return name_is_among(name, "load load_n") && held == type ? object : NULL;
    Node *operand = read_expression(reader, operands.items[2]);
    Node *node = string_equal(name, "store_n") ||
                         string_equal(first_word(reader->arena, cursor), "__c11_atomic_store")
                     ? node_with(reader, NODE_ASSIGN, held, cursor, object,
                                 node_converted(reader, operand, held))
                     : read_update(reader, cursor, name, object, operand);
    return node ? node_converted(reader, node, type) : NULL;
}
