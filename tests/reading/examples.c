/* Each spec names one value, which its generator never produces. */
#include <gamut.h>
#include <limits.h>
#include <string.h>

enum suit { CLUBS, HEARTS = 5 };
typedef struct { enum suit suit; bool is_up; char mark; } card;
struct chain { long value; struct chain *next; };
struct packet { unsigned kind : 3; uint8_t size; uint16_t words[]; };
struct grid { int cells[2][2]; struct { int hidden; }; };
struct shape { enum { DOT, BOX } kind; union { int size; struct { short w, h; } box; } as; };

/* @coverage covers result == LLONG_MIN; */
long long lowest(void) { return 0; }

/* @coverage covers result == ULLONG_MAX; */
unsigned long long highest(void) { return 0; }

/* @coverage covers result.suit == HEARTS && result.is_up && result.mark == '\''; */
card record(void) { return (card){0}; }

/* @coverage covers result->value == -1 && result->next->value == 2 && !result->next->next; */
struct chain *pointers(void) { return NULL; }

/* @coverage yields string(result); covers !strcmp(result, "a\"\n\3771"); */
const char *text(void) { return ""; }

/* @coverage yields out[2]; covers out[0] == 7 && out[1] == 8; */
void span(int *out) { out[0] = out[1] = 0; }

/* @coverage
 *   yields result->words[result->size];
 *   covers result->kind == 5 && result->size == 1 && result->words[0] == 300;
 */
struct packet *flexible(void) { return NULL; }

/* @coverage
 *   yields *out;
 *   covers out->hidden == 9 && forall(i, 0, 2, forall(j, 0, 2, out->cells[i][j] == 2 * i + j));
 */
void nested(struct grid *out) { *out = (struct grid){0}; }

/* @coverage covers result.kind == BOX && result.as.box.w == 1 && result.as.box.h == 2; */
struct shape tagged(void) { return (struct shape){.kind = DOT, .as.size = 1}; }
