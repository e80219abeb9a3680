/* Each way to write a spec. A generator's name ends in its verdict. Naïve café prose is fine. */
#include <gamut.h>

#include "forms.h"

#define FACES 6
#define LOCAL static
#define UNUSED __attribute__((unused))
#define ALL_BELOW(items, count, limit) forall(k, 0, count, (items)[k] < (limit))
#define DEFINE_DIE(name) int name(gamut_source *src)

/* @coverage exactly result >= 1 && result <= FACES; */
int one_line_complete(gamut_source *src) { return gamut_range(src, 1, 6); }

/**
 * Rolls a die. It's prose; it may mention a @coverage spec.
 *
 * \coverage
 *   requires faces >= 1;
 *   covers   result >= 1
 *         && result <= faces;
 * @param faces how many there are
 */
int doxygen_incomplete(gamut_source *src, int faces) { return gamut_range(src, 2, faces); }

// @COVERAGE
//   covers result == 1; // a comment of its own
//   covers result == 7; /* and another */
int slashes_incomplete(gamut_source *src) { return gamut_range(src, 1, 6); }

/// @Coverage: covers result == '1' || result == ';';
///
/// A blank line ends the spec.
char three_slashes_complete(gamut_source *src) { return (char)gamut_range(src, '1', ';'); }

/*! @coverage
    requires limit >= 0 && limit < 10;
    covers   result == limit
                       * -1;
 */
int star_is_an_operator_complete(int limit) { return -limit; }

/*********************************
 * @coverage                     *
 *   yields *out;                *
 *   covers *out == 3;           *
 *********************************/
void boxed_complete(gamut_source *src, int *out) { *out = gamut_range(src, 1, 6); }

/* @coverage covers result == 0; */

/* Another comment and a blank line may come between. */
UNUSED LOCAL
int
macros_in_head_incomplete(gamut_source *src) { return gamut_range(src, 1, 6); }

/* @coverage covers result == 6; */
DEFINE_DIE(head_is_a_macro_complete) { return gamut_range(src, 1, 6); }

#if FACES == 6
/* @coverage covers result == 7; */
int in_a_conditional_incomplete(gamut_source *src) { return gamut_range(src, 1, 6); }
#endif

int in_a_header_incomplete(gamut_source *src, int top) { return gamut_range(src, 1, top - 1); }

/* @coverage requires top == 4; covers result == top; */
int repeated_complete(gamut_source *src, int top) { return gamut_range(src, 1, top); }

/* @coverage requires top == 4; covers result == top; */
int unnamed_in_prototype_complete(gamut_source *, int);
int unnamed_in_prototype_complete(gamut_source *src, int top) { return gamut_range(src, 1, top); }

/* @coverage covers result == result_; */
int parameter_named_result_complete(int result) { return result; }

typedef unsigned char level;

/* @coverage covers implies(level > 3, result == 0) && implies(level <= 3, result == 9); */
level parameter_hides_a_type_incomplete(level level) { return level > 3 ? 0 : 8; }

/* @coverage covers is_face(result); */
int predicate_comes_later_complete(gamut_source *src) { return gamut_range(src, 1, 6); }
static int is_face(int value) { return value >= 1 && value <= FACES; }

static int exists(int value) { return value == 7; }

/* @coverage covers exists(result); */
int own_exists_incomplete(gamut_source *src) { return gamut_range(src, 1, 6); }

/* @coverage yields pair[2]; covers ALL_BELOW(pair, 2, 4); */
void quantifier_in_a_macro_complete(gamut_source *src, unsigned pair[static 2])
{
	pair[0] = (unsigned)gamut_bits(src, 2);
	pair[1] = (unsigned)gamut_bits(src, 2);
}

#define TOP 3
/* @coverage covers result >= 1 && result <= TOP; */
int macro_as_it_was_complete(gamut_source *src) { return gamut_range(src, 1, 3); }
#undef TOP
#define TOP 4
/* @coverage covers result >= 1 && result <= TOP; */
int macro_as_it_is_incomplete(gamut_source *src) { return gamut_range(src, 1, 3); }
#undef TOP

struct entry { int key; int serial; };

/* @coverage
 *   ignores struct entry.serial;
 *   using   is_face;
 *   covers  result.key == 1;
 */
struct entry ignored_field_complete(void) { struct entry made = {1, 99}; return made; }

const char *not_a_comment = "/* @coverage covers false; */";
