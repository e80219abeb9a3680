/* An outcome as bytes: how a worker hands it over, and how the cache keeps it. */
#ifndef GAMUT_CLI_CODEC_H
#define GAMUT_CLI_CODEC_H

#include "engine/engine.h"

void outcome_encode(Text *out, const Outcome *outcome);

/* False unless the bytes are exactly one outcome that every report format can take. They may be
 * anything at all. */
bool outcome_decode(Arena *arena, const char *bytes, size_t size, Outcome *outcome);

#endif
