#include "engine/examine.h"

void engine_sample(Arena *arena, const Task *task, Outcome *outcome)
{
    Request request = task->request;
    request.wants_sites = true;
    Text output = {.arena = arena};
    Text errors = {.arena = arena};
    outcome->exit_code = sample_unit(load_unit(&request), !is_ocaml_file(request.path),
                                     &task->sample, &output, &errors);
    outcome->output = text_string(&output);
    outcome->errors = text_string(&errors);
}
