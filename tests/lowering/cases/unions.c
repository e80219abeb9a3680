#include <gamut.h>
#include <stdint.h>

struct option { bool is_some; union { uint8_t value; } as; };

/* @coverage covers result.is_some; */
struct option boolean_tag(gamut_source *src)
{
    return (struct option){true, {.value = (uint8_t)gamut_bits(src, 8)}};
}

#define SMALL 1
#define PAIR 2
struct number { int kind; union { int8_t small; struct { bool a, b; } pair; }; };

/* @coverage exactly result.kind == SMALL || result.kind == PAIR; */
struct number integer_tag(gamut_source *src)
{
    struct number number;
    if (gamut_bool(src)) {
        number.small = (int8_t)gamut_int(src);
        number.kind = SMALL;
    } else {
        number.pair.a = gamut_bool(src);
        number.pair.b = gamut_bool(src);
        number.kind = PAIR;
    }
    return number;
}

typedef struct { enum { NIL, BYTE, FLAG } type; union { uint8_t byte; bool flag; } u; } Token;

/* @coverage exactly true; */
Token tag_without_payload(gamut_source *src)
{
    Token token = {gamut_range(src, NIL, FLAG)};
    if (token.type == BYTE)
        token.u.byte = (uint8_t)gamut_bits(src, 8);
    else if (token.type == FLAG)
        token.u.flag = gamut_bool(src);
    return token;
}

/* @coverage covers result.type == FLAG; */
Token constant_payload_gap(void)
{
    return (Token){FLAG, {.flag = true}};
}

union word { uint32_t whole; uint8_t bytes[4]; };

/* @coverage covers true; */
uint8_t punned(gamut_source *src)
{
    union word word = {.whole = (uint32_t)gamut_bits(src, 32)};
    return word.bytes[0];
}

/* @coverage covers true; */
union word untagged_gap(void)
{
    return (union word){0};
}

struct chain { Token token; struct chain *next; };

static struct chain *last(struct chain *chain)
{
    return chain && chain->next ? last(chain->next) : chain;
}

/* @coverage exactly result == NIL; */
int union_beside_returned_alias(void)
{
    struct chain end = {{NIL}, NULL}, start = {{NIL}, &end};
    struct chain *found = last(&start);
    return found == NULL ? BYTE : (int)found->token.type;
}

/* @coverage covers result == FLAG; */
int write_beside_returned_alias_refused(void)
{
    struct chain end = {{NIL}, NULL};
    struct chain *found = last(&end);
    end.token.type = FLAG;
    return (int)found->token.type;
}

struct trimmed { int kind; union { char small; long large[8]; }; };

/* @coverage covers result == 1; */
int allocated_for_one_alternative_refused(void)
{
    struct trimmed *value = __builtin_malloc(16);
    return value->kind = 1;
}
