/* What the files that use the executor share. */
#ifndef GAMUT_REPAIR_RUNS_STUDY_H
#define GAMUT_REPAIR_RUNS_STUDY_H

#include "executor/executor.h"
#include "repair/runs.h"

/* A new study of the spec under repair, which ends any earlier one of the version's unit. NULL if
 * it cannot be run. */
Study *study_of(const Version *version);

/* The layouts and clauses of that spec, which take no compiling. NULL for one that is not C. */
const Subject *subject_of(const Version *version);

typedef VECTOR(Data) DataList;

/* The smallest arguments, those of each `given`, and some seeded ones. */
DataList some_arguments(const Version *version, Study *study);

/* Whether a trial that has asked the `covers` clauses has given a value which one of them names. */
bool is_named_by(const Trial *trial);

NamedValues shown_arguments_in(Arena *arena, const Subject *subject, Data data);

#endif
