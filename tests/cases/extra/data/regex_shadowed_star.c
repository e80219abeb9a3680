// expect: incomplete. An earlier threshold hides the star.
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

enum re_kind { RE_EMPTY, RE_CHAR, RE_STAR, RE_CONCAT };

struct re {
    enum re_kind kind;
    char letter;
    struct re *a, *b;
};

static struct re *re_new(enum re_kind kind, char letter, struct re *a, struct re *b)
{
    struct re *re = malloc(sizeof *re);
    *re = (struct re){kind, letter, a, b};
    return re;
}

static bool is_regex(const struct re *re)
{
    if (!re)
        return false;
    switch (re->kind) {
    case RE_EMPTY:
        return !re->letter && !re->a && !re->b;
    case RE_CHAR:
        return re->letter >= 'a' && re->letter <= 'z' && !re->a && !re->b;
    case RE_STAR:
        return !re->letter && is_regex(re->a) && !re->b;
    case RE_CONCAT:
        return !re->letter && is_regex(re->a) && is_regex(re->b);
    }
    return false;
}

/* @coverage covers is_regex(result); */
struct re *regex(gamut_source *src)
{
    int roll = gamut_range(src, 0, 99);
    if (roll < 10)
        return re_new(RE_EMPTY, 0, NULL, NULL);
    if (roll < 60)
        return re_new(RE_CHAR, (char)('a' + gamut_range(src, 0, 25)), NULL, NULL);
    struct re *a = regex(src);
    if (roll < 20)
        return re_new(RE_STAR, 0, a, NULL);
    return re_new(RE_CONCAT, 0, a, regex(src));
}
