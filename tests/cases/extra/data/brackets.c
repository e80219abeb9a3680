// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stddef.h>

struct token {
    bool opens;
    struct token *next;
};

static bool closes_all(const struct token *token, int open, int left)
{
    if (!token)
        return open == 0 && left == 0;
    if (left <= 0)
        return false;
    if (token->opens)
        return closes_all(token->next, open + 1, left - 1);
    return open > 0 && closes_all(token->next, open - 1, left - 1);
}

/* @coverage
 *   requires open >= 0 && left >= 0;
 *   covers   closes_all(result, open, left);
 */
struct token *brackets(gamut_source *src, int open, int left)
{
    if (left == 0)
        return NULL;
    struct token *token = gamut_alloc(src, sizeof *token);
    token->opens = open == 0 || (open < left && gamut_bool(src));
    token->next = brackets(src, token->opens ? open + 1 : open - 1, left - 1);
    return token;
}
