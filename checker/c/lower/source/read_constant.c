/* Numbers and string literals. */
#include <string.h>

#include "c/lower/source/read.h"

enum { OCTAL = 8, OCTAL_DIGITS = 3 };

Node *read_constant(TreeReader *reader, CXCursor cursor, CType *type, const char *construct)
{
    Wide value;
    if (ctype_is_integer(type) && cursor_integer(cursor, &value))
        return node_constant(reader, cursor, type, value);
    return node_refused(reader, cursor, type, construct);
}

Node *read_inexact(TreeReader *reader, CXCursor cursor, CType *type)
{
    CXEvalResult result = clang_Cursor_Evaluate(cursor);
    Node *node = node_refused(reader, cursor, type, "a floating-point constant of this form");
    if (result && clang_EvalResult_getKind(result) == CXEval_Float) {
        node->kind = NODE_INEXACT;
        node->inexact = clang_EvalResult_getAsDouble(result);
    }
    if (result)
        clang_EvalResult_dispose(result);
    return node;
}

/* One character of a literal as clang prints it, in which a numeric escape is octal. */
static char unescape(const char **at)
{
    static const char letters[] = "abfnrtve", meanings[] = "\a\b\f\n\r\t\v\033";
    char first = *(*at)++;
    if (first != '\\')
        return first;
    const char *letter = strchr(letters, **at);
    if (letter || **at < '0' || **at > '7')
        return (*at)++, (char)(letter ? meanings[letter - letters] : (*at)[-1]);
    int code = 0;
    for (int i = 0; i < OCTAL_DIGITS && **at >= '0' && **at <= '7'; i++)
        code = code * OCTAL + *(*at)++ - '0';
    return (char)code;
}

Node *read_string(TreeReader *reader, CXCursor cursor, CType *type)
{
    const char *at = strchr(cursor_name(reader->arena, cursor), '"');
    if (!at || type->kind != CTYPE_ARRAY || type->target->size != 1)
        return node_refused(reader, cursor, type, "a wide string literal");
    Text bytes = {.arena = reader->arena};
    for (at++; *at && *at != '"';)
        text_add_bytes(&bytes, &(char){unescape(&at)}, 1);
    Node *node = node_new(reader->program, NODE_STRING, type, cursor);
    node->text = text_string(&bytes);
    node->number = (Wide)bytes.size;
    return node;
}
