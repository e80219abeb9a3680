#include <gamut.h>

/* @coverage
 *   requires faces >= 2;
 *   covers   result >= 1 && result <= faces;
 */
int in_a_header_incomplete(gamut_source *source, int faces);

/* @coverage
 *   requires top == 4;
 *   covers   result == top;
 */
int repeated_complete(gamut_source *src, int top);
