// expect: complete. A bracket can close whenever one is open.
#include <gamut.h>

static bool balanced(const char *s, int n)
{
    int depth = 0;
    for (int i = 0; i < n; i++) {
        if (s[i] == '(')
            depth++;
        else if (s[i] == ')' && depth > 0)
            depth--;
        else
            return false;
    }
    return depth == 0;
}

/* @coverage
 *   requires pairs >= 0 && pairs <= 200;
 *   yields out[2 * pairs];
 *   covers balanced(out, 2 * pairs);
 */
void brackets(gamut_source *src, char *out, int pairs)
{
    int opened = 0, closed = 0;
    while (closed < pairs) {
        if (opened < pairs && (opened == closed || gamut_bool(src)))
            out[opened++ + closed] = '(';
        else
            out[opened + closed++] = ')';
    }
}
