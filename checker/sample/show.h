/* A survey written out. Text and JSON hold the same data. */
#ifndef GAMUT_SAMPLE_SHOW_H
#define GAMUT_SAMPLE_SHOW_H

#include "base/text.h"
#include "sample/survey.h"

void show_as_text(const Survey *survey, bool has_colour, Text *out);
bool show_as_json(const Survey *survey, Text *out);

#endif
