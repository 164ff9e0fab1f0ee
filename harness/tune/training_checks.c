#include "harness/tune/training_checks.h"

static bool check_apart(const Plan *training, const Session *session) {
    const Plan *compared = &session->plan;
    bool ok = true;
    for (const PlanDataset *one = training->datasets; one < training->datasets + training->dataset_count;
         one++)
        for (const PlanDataset *other = compared->datasets;
             other < compared->datasets + compared->dataset_count; other++)
            if (one->fingerprint == other->fingerprint || one->hash == other->hash)
                ok = diag_error(session->diag, session->experiment.tuning.origin,
                                "the training dataset '%s' is the same instance as the compared dataset "
                                "'%s'; tune on other instances than those that judge the result",
                                one->name, other->name);
    return ok;
}

static TextList kinds_of(Pool *pool, const Plan *plan) {
    TextList kinds = {0};
    for (const PlanDataset *dataset = plan->datasets; dataset < plan->datasets + plan->dataset_count;
         dataset++)
        text_list_add_once(pool, &kinds, text_format(pool, "%s (%s)", dataset->formulation, dataset->shape));
    return kinds;
}

bool check_training(const Plan *training, const Session *session) {
    Pool pool = {0};
    const TextList trained = kinds_of(&pool, training), compared = kinds_of(&pool, &session->plan);
    for (int i = 0; i < compared.count; i++)
        if (text_list_find(trained, compared.items[i]) < 0)
            diag_notice(
                session->diag, session->experiment.tuning.origin,
                "values that are tuned on one kind of problem, %s, may not suit the compared datasets of "
                "another, %s",
                text_join(&pool, trained, " and "), compared.items[i]);
    pool_free(&pool);
    return check_apart(training, session);
}

static bool is_tuned(const AlgorithmSpec *spec, Space space, const char *parameter) {
    const char *rival = NULL;
    if (spec->descriptor) {
        const Parameters parameters = algorithm_defaults(spec->descriptor);
        rival = parameters.options[parameters_find(&parameters, parameter)].rival;
    }
    for (int i = 0; i < space.count; i++)
        if (text_equal(space.items[i].range.parameter, parameter) ||
            (rival && text_equal(space.items[i].range.parameter, rival)))
            return true;
    return false;
}

void notice_fixed_values(const Session *session, const AlgorithmSpec *spec, Space space) {
    for (int i = 0; spec->descriptor && i < spec->range_count; i++)
        if (settings_find(spec->settings, spec->ranges[i].parameter))
            diag_notice(session->diag, spec->ranges[i].origin, "the file sets %s, so it stays fixed",
                        spec->ranges[i].parameter);
    int last_line = 0; /* one section may give many datasets */
    for (int d = 0; d < session->experiment.dataset_count; d++) {
        const Settings settings = session->experiment.datasets[d].settings;
        for (int i = 0; i < settings.count; i++) {
            const Setting *setting = &settings.items[i];
            if (setting->origin.line <= last_line || !text_equal(setting->algorithm, spec->name) ||
                !is_tuned(spec, space, setting->parameter))
                continue;
            last_line = setting->origin.line;
            diag_notice(session->diag, setting->origin,
                        "on this dataset, this value of %s.%s replaces the tuned one", spec->name,
                        setting->parameter);
        }
    }
}
