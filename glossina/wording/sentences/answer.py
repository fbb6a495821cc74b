"""The short answer: what a director reads before deciding."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    # What it is about
    "subject": _("Tsetse ({species:and}) on {land}, {period}"),
    "subject_without_land": _("Tsetse ({species:and}), {period}"),
    "land": _("{km2:number} km²"),
    "river": _("{km:number} km of river"),
    "years": _("{first} to {last}"),
    "days": ngettext("for {days} day", "for {days:,} days", "days"),
    # The aim, as it stands within a sentence
    "aim_fall": _("a fall of {fall:entered} by month {month}"),
    "aim_eliminate": _("elimination"),
    "aim_keep_out": _("keeping the protected land clear"),
    "aim_clear_on": _("having the protected land clear on {date}"),
    "aim_transmission": _("an end to transmission"),
    "aim_implied": _("No goal was given, so this one is assumed."),
    # The verdict
    "reaches": _("This plan will probably reach its aim: {aim}."),
    "either": _("This plan may or may not reach its aim: {aim}."),
    "misses": _("This plan will probably miss its aim: {aim}."),
    "cannot": _("While flies come in, this plan cannot reach its aim: {aim}."),
    "too_soon": _("It is too soon to tell whether this plan reaches its aim: {aim}."),
    "too_few": _(
        "Too few campaigns were simulated to tell whether this plan reaches its aim: {aim}."
    ),
    "no_control": _("Nothing here acts on the flies, and the chance of {aim} is {chance}."),
    "flies_untouched": _("Nothing here acts on the flies."),
    # The figures
    "chance": _("Chance of reaching it"),
    "chance_as_entered": _("Chance of reaching it, as entered"),
    "no_chance": _("none"),
    "under_a_tenth": _("under 1 in 10"),
    "tenths": ngettext("about {tenths} in 10", "about {tenths} in 10", "tenths"),
    "nearly_tenths": _("just under {tenths} in 10"),
    "over_nine_tenths": _("over 9 in 10"),
    "left_open": _("{chance}, as some campaigns are still undecided on the last day"),
    "anywhere": _("anywhere from {low:percent} to {high:percent}"),
    "against_the_bar": _("{chance}; you need {confidence:entered}"),
    "fall": _("Likely fall by month {month}"),
    "fall_so_far": _("Likely fall by month {month} (treated land)"),
    "fall_on_aims_land": _("Likely fall by month {month} (all the aim's land)"),
    "rise": _("a rise of {size}"),
    "a_fall": _("a fall of {size}"),
    "rise_to_fall": _("{likely} (from {rise} to a fall of {fall})"),
    "with_range": _("{likely} ({low} to {high})"),
    "cost": _("Cost"),
    "cost_of_controls": _("Cost of the controls alone"),
    "default_prices": _("{cost}, at default prices"),
    "some_default_prices": _("{cost}, partly at default prices"),
    "benefit": _("Likely benefit"),
    "benefit_figures": _(
        "{median:rounded} {currency:currency} ({low:rounded} to {high:rounded}), or {ratio:number} "
        "times the cost"
    ),
    "phase_cleared": _(
        "{fall} by its end, {date}. Chance of clearing: {chance}, typically by {cleared}"
    ),
    "phase_lost": _(
        "{fall} by its end, {date}. Chance of clearing: {chance}, typically by {cleared}, but "
        "then flies come back"
    ),
    "phase_not_cleared": _("{fall} by its end, {date}. It is unlikely to be cleared"),
    "phase_unmeasured": _("no fall to measure: it may never begin, or have no flies"),
    # The record
    "record_of_falls": _(
        "In real campaigns, {inside} of {falls} falls in flies lay in this model's 90 % range."
    ),
    "record_of_brackets": _(
        "The range in brackets should hold 9 results in 10. It held {inside} of {falls} in real "
        "campaigns."
    ),
    "record_poor": _(
        "In {campaigns} real campaigns, this model predicted elimination no better than a coin "
        "toss."
    ),
    "record_weak": _(
        "In {campaigns} real campaigns, this model predicted elimination little better than a "
        "coin toss."
    ),
    "record_good": _(
        "In {campaigns} real campaigns, this model predicted elimination better than a coin toss."
    ),
    "record_of_disease": _("Its forecasts of the disease have not been tested on real campaigns."),
    # Whether to fund it
    "fund": _("These odds support funding it."),
    "fund_by_bar": _("By your own bar of {confidence:entered}, these odds support funding it."),
    "gamble": _("A chance under 7 in 10 is a gamble, so strengthen the plan before you fund it."),
    "do_not_fund": _("Do not fund it as it stands."),
    "not_yet": _("Do not decide yet."),
    # The same, once it is under way
    "rely": _("These odds support this plan."),
    "rely_by_bar": _("By your own bar of {confidence:entered}, these odds support this plan."),
    "gamble_under_way": _("A chance under 7 in 10 is a gamble, so strengthen the plan."),
    "do_not_rely": _("Do not rely on this plan as it stands."),
    "ask_when_to_stop": _("Track the catches to learn when the flies are shown to be gone."),
    # Why, and what to do
    "add_control": _("Add a control, to see what it would do."),
    "add_fly_control": _("Add a control that kills flies, with an effort above 0."),
    "check_habitat": _("The flies die out without control, so check the weather and the habitat."),
    "too_dear": _("It costs more than you have, so search for the best plan within that sum."),
    "get_the_field": _("Some inputs will be wrong, so get the chance in the field."),
    "simulate_more": _("Simulate more campaigns."),
    "follow_longer": _("Follow the flies for longer, to settle the undecided campaigns."),
    "keep_paying": _("Flies can return once control stops, so plan to keep it going."),
    "firm_up_costs": _("It may cost more than you have, so firm up the prices, or keep a reserve."),
    "keep_testing": _("Keep testing for the disease, to check it."),
    "keep_trapping": _(
        "Flies may yet survive, so keep trapping, and keep money for another round."
    ),
    "aim_at_a_fall": _("Aim at a fall in flies, or mark land to protect behind a barrier."),
    "treat_the_rest": _(
        "Flies come back from {km2:number} km² of untreated habitat, so treat that too."
    ),
    "barrier_too_weak": _(
        "Flies survive or get in even if all goes as entered, so search for a stronger plan."
    ),
    "too_weak": _("It falls short even if all goes as entered, so search for a stronger plan."),
    "falls_short": _("Its likely fall is short of the aim, so search for a stronger plan."),
    "no_margin": _("It leaves too little margin for error, so search for a stronger plan."),
    "risk_refuge": _(
        "The main risk is a thicket that control misses, so survey for one, and treat for longer."
    ),
    "risk_isolation": _(
        "The main risk is that isolation fails, so survey the edges and guard them."
    ),
    "risk_invasion": _("The main risk is flies coming in, so treat a wider belt."),
    "risk_lost": _("The main risk is that baits are lost, so count them and replace them."),
    "risk_lifetime": _("The main risk is that targets do not last, so put them out more often."),
    "risk_kill": _(
        "The main risk is a weak effect of {control:term}, so search for a stronger plan."
    ),
    "risk_survivors": _("The main risk is that survivors breed back, so treat for longer."),
    # A search
    "goal": _("The aim is {aim}, with a chance of at least {confidence:entered} in the field."),
    "goal_as_entered": _(
        "The aim is {aim}, with a chance of at least {confidence:entered} as entered."
    ),
    "goal_cautious": _(
        "The aim is {aim}, with a chance of at least {confidence:entered} under cautious "
        "assumptions."
    ),
    "cheapest": _("The cheapest plan that reaches the aim costs {cost}."),
    "likeliest": _("The likeliest plan within {money} costs {cost}."),
    "its_values": _("{values}."),
    "aim_costs": _("The cheapest plan that is shown to reach it costs {cost}."),
    "aim_beyond_ranges": _("No plan that was tried, at any cost, is shown to reach the aim."),
    "none_affordable": _("No plan that was tried fits within {money}. The cheapest costs {cost}."),
    "none_reaches": _("No plan in these ranges reaches the aim."),
    "none_shown": _("No plan in these ranges is yet shown to reach the aim."),
    "find_more": _("Find more money, or set a smaller aim."),
    "try_otherwise": _("Try another method or a wider area, or set a smaller aim."),
    "one_of_two": _("It reached that chance in one test of two, so it has no margin."),
    "only_just": _(
        "It reached that chance in one test of two. The cheapest that passed both costs {cost}."
    ),
    "search_the_field": _("Some inputs will be wrong, so search by the chance in the field."),
    "replaced": _("Each method takes the place of {control:term}, on its land."),
    "kept": _("These stay as they are, and are in each cost: {controls:and:term}."),
    "chances_of": _("Success means {aims:or}."),
    "no_transmission": _("There is no transmission to end: the disease is absent from the start."),
    "give_prevalence": _("If the disease is there, give the share of hosts that it infects."),
}
