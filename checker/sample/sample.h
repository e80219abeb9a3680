/* `gamut sample`: runs a generator, and reports what it is likely to give. */
#ifndef GAMUT_SAMPLE_SAMPLE_H
#define GAMUT_SAMPLE_SAMPLE_H

#include "base/text.h"
#include "core/unit.h"

typedef enum SampleFormat { SAMPLE_AS_TEXT, SAMPLE_AS_JSON, SAMPLE_AS_TYCHE } SampleFormat;

typedef struct SampleRequest {
    const char *generator; /* NULL for the file's only one */
    Strings arguments;     /* each NAME=VALUE, as the user typed it */
    size_t count;          /* of runs; 0 for the default */
    uint64_t seed;
    SampleFormat format;
    bool has_colour;
} SampleRequest;

/* Samples a generator of `unit`, which was loaded with its sites. Returns the exit code. */
int sample_unit(Unit *unit, bool is_c, const SampleRequest *request, Text *out, Text *errors);

#endif
