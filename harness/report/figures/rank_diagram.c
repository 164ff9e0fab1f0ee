/* A critical-difference diagram (Demšar, 2006) whose bars come from the Wilcoxon tests of the tables. */
#include "harness/report/items.h"

#include "harness/render/escape.h"

static const double BAR_SPACING = 0.5;

static double rank_at(const Ranking *ranking, int place) {
    return ranking->ranked[place]->mean_rank;
}

/* A bar from one place to another would cover no pair that differs. Equal ranks lie under it together. */
static bool may_join(const Ranking *ranking, int first, int last) {
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++)
        if (pair->first->mean_rank >= rank_at(ranking, first) &&
            pair->second->mean_rank <= rank_at(ranking, last) && pair_differs(ranking, pair))
            return false;
    return true;
}

/* The longest stretches that a bar may join; `lasts[i]` is 0 if none starts at i. With a control, only the
   stretches that hold it say anything. Returns their number. */
static int find_bars(const Ranking *ranking, int *lasts) {
    int bars = 0;
    for (int first = 0, covered = 0; first < ranking->count; first++) {
        int last = first;
        while (last + 1 < ranking->count && may_join(ranking, first, last + 1))
            last++;
        const bool lacks_control =
            ranking->control && (ranking->control->place < first || ranking->control->place > last);
        if (last == first || last <= covered || lacks_control)
            continue;
        lasts[first] = last;
        covered = last;
        bars++;
    }
    return bars;
}

/* A bar sticks out a little at the place, in that direction, but never as far as the next competitor. */
static double end_of_bar(const Ranking *ranking, int place, int direction) {
    static const double OVERHANG = 0.03;
    const int next = place + direction;
    double space = INFINITY;
    if (next >= 0 && next < ranking->count)
        space = fabs(rank_at(ranking, next) - rank_at(ranking, place));
    return fmin(fmax(rank_at(ranking, place) + direction * fmin(OVERHANG, space / 2), 1), ranking->count);
}

/* Wilcoxon's test does not follow the mean ranks, so a pair that differs can lie between two that do not. */
static void say_unjoined(Report *report, const Ranking *ranking, const int *lasts) {
    TextList unjoined = {0};
    for (const PairTest *pair = ranking->pairs; pair < ranking->pairs + ranking->pair_count; pair++) {
        bool is_joined = false;
        for (int first = 0; first <= pair->first->place; first++)
            is_joined |= lasts[first] >= pair->second->place;
        if (!is_joined && !pair_differs(ranking, pair))
            report_say(report, &unjoined, "%s from %s", pair->first->label, pair->second->label);
    }
    if (unjoined.count > 0)
        report_say(report, &report->omissions,
                   "The tests also do not tell %s, but a bar between them would cover a pair that differs.",
                   listed(report->pool, unjoined));
}

static const char *bars_text(Pool *pool, const Ranking *ranking) {
    if (!ranking->is_tested)
        return "Nothing is tested, so one bar joins all";
    if (ranking->has_too_few)
        return "They are too few to tell any two apart, so one bar joins all";
    if (!is_significant(ranking->friedman))
        return "Friedman's test is not significant, so one bar joins all";
    if (ranking->control)
        return text_format(pool,
                           "Only the pairs with %s are tested (Wilcoxon, Holm, 5%%); a bar joins it to those "
                           "that are not told apart from it",
                           ranking->control->label);
    return "A bar joins algorithms that the Wilcoxon tests with Holm's correction do not tell apart at 5%";
}

static const char *caption_of(Pool *pool, const Ranking *ranking) {
    return text_format(pool, "Mean ranks of the median runs on %d datasets; lower is better. %s",
                       ranking->datasets, bars_text(pool, ranking));
}

/* The better half is named on the left, and the rest on the right. Each side's outermost comes first. */
typedef struct {
    int edge, row;
    const char *alignment;
    double offset;
} LabelPlace;

static LabelPlace label_place(const Ranking *ranking, int place) {
    if (place < (ranking->count + 1) / 2)
        return (LabelPlace){1, place, "right", -0.7};
    return (LabelPlace){ranking->count, ranking->count - 1 - place, "left", 0.7};
}

void add_rank_diagram(Report *report, const ItemSpec *spec) {
    const Ranking *ranking = report_ranking(report);
    Pool *pool = report->pool;
    if (ranking->datasets < 2 || ranking->count < 2)
        return;
    if (spec->is_default && ranking->has_too_few)
        report->placement = OFF_THE_PAGE;
    int *lasts = NEW(pool, int, ranking->count), longest = 0;
    for (int i = 0; i < ranking->count; i++)
        longest = max_int(longest, text_width(ranking->competitors[i].label) + (int)sizeof " (10.00)");
    const int across = characters_across(&report->format, report->layout.width);
    const int margin = min_int(longest, across / 3);
    int lines = 1;
    if (longest > margin)
        lines = 2 + longest / (margin + 1);
    const int left = (ranking->count + 1) / 2;
    const double top = (find_bars(ranking, lasts) + 1) * BAR_SPACING + 0.3;
    const double depth = top + (left - 0.4) * lines * 1.15;
    const int most_tics = max_int(2, (across - 2 * margin - 3) / 3); /* two digits and a space each */
    Canvas canvas;
    canvas_open(&canvas, pool, &report->format, 1, (depth + 3.5) * line_height(&report->format));
    canvas_begin_panel(&canvas, NULL);
    canvas_command(&canvas,
                   "unset xtics; unset ytics; unset grid; set border 4; set x2tics 1, %d out; set x2label "
                   "\"Mean rank\" offset 0, -0.5",
                   (ranking->count + most_tics - 1) / most_tics);
    canvas_command(&canvas, "set xrange [1:%1$d]; set x2range [1:%1$d]; set yrange [%2$g:0]; set bmargin 0.5",
                   ranking->count, depth);
    canvas_command(&canvas, "set lmargin at screen %1$.3f; set rmargin at screen 1 - %1$.3f",
                   (margin + 1.5) / across);
    for (int i = 0, bar = 0; i < ranking->count; i++) {
        const Competitor *competitor = ranking->ranked[i];
        const int style = competitor_style(report, competitor);
        const LabelPlace label = label_place(ranking, i);
        const double y = top + label.row * lines * 1.15;
        const char *data = canvas_data(&canvas, "rank depth");
        CANVAS_ROW(&canvas, competitor->mean_rank, 0);
        CANVAS_ROW(&canvas, competitor->mean_rank, y);
        CANVAS_ROW(&canvas, label.edge, y);
        canvas_curve(&canvas, "%s using 1:2 with linespoints %s pointinterval 3", data,
                     style_of(pool, style));
        canvas_command(
            &canvas, "set label %s at %d, %g %s offset %g, 0",
            gnuplot_string(pool, text_format(pool, "%s (%.2f)", competitor->label, competitor->mean_rank),
                           margin, false),
            label.edge, y, label.alignment, label.offset);
        if (lasts[i] > 0)
            canvas_command(&canvas,
                           "set arrow from %1$g, %3$g to %2$g, %3$g nohead front linewidth 3.5 linecolor rgb "
                           "\"#555555\"",
                           end_of_bar(ranking, i, -1), end_of_bar(ranking, lasts[i], 1), ++bar * BAR_SPACING);
    }
    canvas_end_panel(&canvas);
    say_unjoined(report, ranking, lasts);
    report_add_figure(report, canvas_close(&canvas, spec->name, item_title(spec, caption_of(pool, ranking))));
}
