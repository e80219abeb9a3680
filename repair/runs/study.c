#include "repair/runs/study.h"

#include "base/text.h"
#include "harness/harness.h"

const Subject *subject_of(const Version *version)
{
    return version->options->dialect->can_be_run ? harness_subject(version->unit, version->spec)
                                                 : NULL;
}

void runs_prepare(const Version *version)
{
    (void)subject_of(version);
}

Study *study_of(const Version *version)
{
    Unit *unit = version->unit;
    Study *study = version->options->dialect->can_be_run
                       ? harness_study(unit->arena, unit, version->spec, version->options->effort)
                       : NULL;
    return study && study_is_runnable(study) ? study : NULL;
}

DataList some_arguments(const Version *version, Study *study)
{
    static const size_t sizes[] = {0, 2, 4, 6};
    DataList all = {0};
    Data arguments;
    for (size_t i = 0; i < study_subject(study)->givens.count; i++)
        if (!study_given(study, i, &arguments))
            PUSH(version->unit->arena, all, arguments);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        bool is_new = study_arguments(study, sizes[i], &arguments);
        EACH(known, all)
            is_new = is_new && data_hash(*known) != data_hash(arguments);
        if (is_new)
            PUSH(version->unit->arena, all, arguments);
    }
    return all;
}

bool is_named_by(const Trial *trial)
{
    for (size_t i = 0; i < trial->asked.count; i++)
        if (trial->holds[i])
            return true;
    return trial->asked.count == 0;
}

NamedValues shown_arguments_in(Arena *arena, const Subject *subject, Data data)
{
    NamedValues shown = {0};
    for (size_t i = 0; i < subject->parameters && i < data.count; i++) {
        const Slot *slot = &subject->slots.items[i];
        if (slot->role == SLOT_ARGUMENT && data.items[i] && data.items[i]->kind != DATUM_OPEN)
            PUSH(arena, shown,
                 (NamedValue){string_copy(arena, slot->name),
                              datum_literal(arena, data.items[i], slot->is_object)});
    }
    return shown;
}
