#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* @coverage yields *low; yields *high; exactly 0 <= *low && *low <= *high && *high <= 9; */
void two_objects(gamut_source *src, int *low, int *high)
{
    *low = gamut_range(src, 0, 9);
    *high = gamut_range(src, *low, 9);
}

/* @coverage yields *size; yields (*bytes)[*size]; covers *size <= 3; */
void allocated_for_caller(gamut_source *src, uint8_t **bytes, size_t *size)
{
    *size = (size_t)gamut_range(src, 0, 3);
    *bytes = malloc(*size);
    for (size_t i = 0; i < *size; i++)
        (*bytes)[i] = (uint8_t)gamut_bits(src, 8);
}

struct stack { int count; bool items[4]; };

/* @coverage yields result.items[result.count]; covers true; */
struct stack part_of_array(gamut_source *src)
{
    struct stack stack;
    stack.count = gamut_range(src, 0, 4);
    for (int i = 0; i < stack.count; i++)
        stack.items[i] = gamut_bool(src);
    return stack;
}

/* @coverage yields string(result); exactly !strcmp(result, "yes") || !strcmp(result, "no"); */
const char *literal(gamut_source *src)
{
    return gamut_bool(src) ? "yes" : "no";
}

/* @coverage yields string(result); exactly strlen(result) == 1; */
char *static_buffer(gamut_source *src)
{
    static char text[2];
    text[0] = (char)gamut_range(src, 1, 255);
    text[1] = '\0';
    return text;
}

/* @coverage requires alphabet[0]; covers result == alphabet[0]; */
char string_argument(gamut_source *src, const char *alphabet)
{
    return alphabet[gamut_urange64(src, 0, strlen(alphabet) - 1)];
}

/* @coverage yields int *made = result; exactly made && *made == 3; */
void *untyped_result(void)
{
    int *made = malloc(sizeof *made);
    *made = 3;
    return made;
}

/* @coverage trusted; yields bytes[size]; covers true; */
void fill_at_random(uint8_t *bytes, size_t size);

/* @coverage covers true; */
uint8_t filled_by_trusted(void)
{
    uint8_t bytes[2];
    fill_at_random(bytes, sizeof bytes);
    return bytes[1];
}

/* @coverage yields *pair; covers true; */
void member_forgotten_gap(gamut_source *src, struct stack *pair)
{
    pair->count = gamut_int(src);
}

struct setting { char key[4]; };

/* @coverage
 *   requires count <= 3;
 *   yields   settings[count], string(settings->key);
 *   exactly  forall(i, 0, count, settings[i].key[0] == 'k' && settings[i].key[1] == 0);
 */
void strings_in_an_array(struct setting *settings, unsigned count)
{
    for (unsigned i = 0; i < count; i++)
        settings[i] = (struct setting){"k"};
}

static char *word_after(int steps) { return steps ? word_after(steps - 1) : __builtin_strdup("ab"); }

/* @coverage yields string(result); covers result[0] == 'a' && result[1] == 'b' && !result[2]; */
char *string_through_recursion_refused(void) { return word_after(1); }

struct command { int count; char **words; char flags[2][4]; };

/* @coverage
 *   yields  result.words[result.count], string(result.words[0]), string(result.flags[0]);
 *   exactly result.count >= 0 && result.count <= 3 && result.flags[0][0] == 0 &&
 *           __builtin_strcmp(result.flags[1], "-v") == 0 &&
 *           forall(i, 0, result.count, __builtin_strcmp(result.words[i], "ab") == 0 ||
 *                                      result.words[i][0] == 0);
 */
struct command arrays_of_strings(gamut_source *src)
{
    struct command command = {gamut_range(src, 0, 3), .flags[1] = "-v"};
    command.words = __builtin_calloc(command.count + 1, sizeof *command.words);
    for (int i = 0; i < command.count; i++)
        command.words[i] = __builtin_strdup(gamut_bool(src) ? "ab" : "");
    return command;
}

/* @coverage
 *   requires height < 100;
 *   yields   rows[height], rows[0][2];
 *   covers   forall(i, 0, height, rows[i][0] == 7);
 */
void rows_of_pointers_gap(gamut_source *src, int **rows, unsigned height)
{
    for (unsigned i = 0; i < height; i++) {
        rows[i] = __builtin_malloc(2 * sizeof(int));
        rows[i][0] = 7;
        rows[i][1] = gamut_range(src, 0, 9);
    }
}

/* @coverage yields string(result[0]); covers 1; */
char **elements_of_no_array_refused(void) { return 0; }

/* @coverage requires environment == NULL; exactly result == 8; */
int untyped_argument_tested_first(void *environment)
{
    return environment ? *(int *)environment : 8;
}
