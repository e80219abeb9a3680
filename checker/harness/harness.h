/* Joins a parsed C file to the executor. See "The harness" in docs/executor.md.
 *
 * This layer reads clang's syntax tree for types and names only. It uses nothing of the lowering,
 * so that a fault there is no fault here.
 */
#ifndef GAMUT_HARNESS_HARNESS_H
#define GAMUT_HARNESS_HARNESS_H

#include "core/unit.h"
#include "executor/executor.h"

/* Like c_load, but the lowering learns of the project's own random sources, and clang starts to
 * compile the file meanwhile. A unit that c_load makes from a copy of the unit's request knows
 * those sources too. If that copy's `sources.context` is a unit, they are taken to be the same as
 * that one's, which saves a compile but is good for no verdict. */
Unit *harness_load(const Request *request);

/* A study of one of a C unit's specs, whether or not the lowering has accepted that. NULL if it
 * does not compile. It lives in `arena`, and only a unit's latest study may be used. */
Study *harness_study(Arena *arena, Unit *unit, const Spec *spec, double effort);

/* What such a study would be of, or NULL. */
const Subject *harness_subject(Unit *unit, const Spec *spec);

/* Whether the lowering has taken a function for a source though its low bits are no draws. */
bool harness_is_weak_source(Unit *unit, const char *name);

/* The spec that a subject was made from. */
const Spec *harness_spec(Unit *unit, const Subject *subject);

/* One of the executor's places, with its offsets and the name by which the unit knows its file. */
Place harness_place(Unit *unit, Place place);

/* Reads a part of an example, such as `&(struct node){.key = 3}` for `result`, into its slot of
 * `data`. False if there is no such slot, or the text is no literal of its type. */
bool example_read(Arena *arena, const Subject *subject, const char *name, const char *text,
                  Data *data);

#endif
