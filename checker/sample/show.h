/* A survey written out. Text and JSON hold the same data. */
#ifndef GAMUT_SAMPLE_SHOW_H
#define GAMUT_SAMPLE_SHOW_H

#include "sample/survey.h"

void show_as_text(const Survey *survey);
bool show_as_json(const Survey *survey);

/* A line of Hypothesis's observability format, which Tyche reads. It has no place for warnings, so
 * those go with the errors. */
void show_test_case(const Survey *survey, const Sample *sample);
void show_warnings(const Survey *survey);

/* `a = 1, b = 2` on one line, with long values cut short. */
const char *abridged_values(Arena *arena, NamedValues list);

#endif
