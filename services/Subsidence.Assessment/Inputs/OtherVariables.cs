using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Sites;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reliability;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>Carries the uncertain inputs that lie outside the ground into the decision.</summary>
internal static class OtherVariables
{
    private const string GivenValue = "subsidence.value_m";
    private const int MostCornerVariables = 12;
    private const int MostSamples = 1 << MostCornerVariables;
    private const int LeastSamples = 64;
    private const int MostPointsRead = 2_000_000;
    private const int CurveSegments = 400;
    private const double GraveFailedShare = 0.05;

    private static readonly string[] WithoutEffect =
    [
        "observations", "site.evidence.", "site.investigation.", "site.area_m2", "strain.fissure_strain", "criteria.allowable_probability",
        "criteria.allowable_tilt", "criteria.allowable_strain", "building.boundary_wall_length_m", "building.storey_counts", "search.m",
    ];

    /// <summary>An uncertain value of subsidence needs no sampling: its law is the curve.</summary>
    public static ExceedanceCurve? CurveOfGivenValue(UncertainInputs? inputs, Explanation explanation)
    {
        if (inputs?.Variables.FirstOrDefault(variable => variable.Path == GivenValue)?.Law is not { } law)
        {
            return null;
        }

        explanation.Note(
                "subsidence_from_law",
                $"The curve of subsidence is the law of {GivenValue} ({law.Description}), and its median is the design value. A range "
                + "counts as uniform.")
            .About(GivenValue);

        // Cosine spacing crowds the points into the tails, where the curve bends most.
        var shares = Enumerable.Range(0, CurveSegments + 1).Select(step => (1 - Math.Cos(Math.PI * step / CurveSegments)) / 2);
        return ExceedanceCurve.Through(shares.Select(share => (law.Quantile(Math.Clamp(share, 1e-9, 1 - 1e-9)), 1 - share)));
    }

    /// <summary>Subsidence is carried through apart from the other inputs, which is right only if the two are independent.</summary>
    public static void RefuseCorrelationsAcross(AssessRequest request, Faults faults)
    {
        static string GroupOf(string input) => ForecastPlan.IsOfGround(input) ? "ground" : (input == GivenValue ? input : "");
        foreach (var (index, pair) in (request.Uncertainty?.Correlations ?? []).Index())
        {
            if (GroupOf(pair.First) != GroupOf(pair.Second))
            {
                faults.Add(
                    $"uncertainty.correlations[{index}]",
                    $"joins {pair.First} and {pair.Second}, but an assessment takes subsidence and the ground to be independent of its "
                    + "other inputs. To join them, put the assessment under `calculation` in a study for `subsidence reliability`.");
            }
        }

        var groups = (request.Uncertainty?.Variables ?? []).Where(variable => variable.Group != "").GroupBy(variable => variable.Group);
        foreach (var group in groups.Where(group => group.DistinctBy(variable => GroupOf(variable.Input)).Count() > 1))
        {
            faults.Add(
                "uncertainty.variables",
                $"has the group '{group.Key}', but an assessment cannot move subsidence or the ground as one with its other inputs. "
                + "Split the group, or put the assessment under `calculation` in a study for `subsidence reliability`.");
        }
    }

    public static Ensemble Sample(AssessRequest request, DesignCase central, Explanation explanation, CancellationToken cancellation)
    {
        var others = (request.Uncertainty?.Variables ?? [])
            .Where(variable => !ForecastPlan.IsOfGround(variable.Input) && variable.Input != GivenValue)
            .ToLookup(variable => !WithoutEffect.Any(start => variable.Input.StartsWith(start, StringComparison.Ordinal)));
        foreach (var idle in others[false])
        {
            explanation.Warn("variable_without_effect", $"{idle.Input} is uncertain, but no probability or expected cost depends on it.")
                .About(idle.Input);
        }

        if (!others[true].Any())
        {
            return new Ensemble(central);
        }

        var copy = request.Clone();
        var inputs = UncertainInputs.Bind(copy, Bounded(request, [.. others[true]]), new Faults());
        bool variesCurve = Varies(inputs, "subsidence."), variesStrain = Varies(inputs, "strain.", "site.section_", "site.horizontal_");
        List<DesignCase> samples = [];
        Dictionary<string, int> failures = [];
        for (int sample = 0; sample < inputs.Count; sample++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Draw(inputs, sample, copy) is { } cause)
            {
                failures[cause] = failures.GetValueOrDefault(cause) + 1;
                continue;
            }

            var curve = variesCurve ? CaseReader.CurveOf(copy.Subsidence) : central.Subsidence;
            double? strain = variesStrain ? GroundStrain.At(copy) : central.GroundStrain;
            samples.Add(CaseReader.Read(copy, curve, central.Relief, strain, central.Carrier));
        }

        Explain(inputs, failures, explanation);
        return new Ensemble(central, [.. samples]);
    }

    private static bool Varies(UncertainInputs inputs, params string[] starts) =>
        inputs.Variables.Any(variable => starts.Any(start => variable.Path.StartsWith(start, StringComparison.Ordinal)));

    private static Uncertainty Bounded(AssessRequest request, List<Variable> variables)
    {
        var whole = request.Uncertainty;
        int points = 1 + (request.Strain?.Section.Count ?? 0) + (request.Subsidence?.Exceedance.Count ?? 0)
            + request.Site.CrackSurvey.Count;
        int most = Math.Clamp(MostPointsRead / points, LeastSamples, MostSamples);
        bool corners = UncertainInputs.MethodOf(whole) == ReliabilityMethod.ExpertSets && variables.Count <= Math.Log2(most);
        var bounded = UncertainInputs.Restrict(whole, input => variables.Exists(variable => variable.Input == input));
        bounded.Method = corners || UncertainInputs.MethodOf(whole) != ReliabilityMethod.ExpertSets
            ? UncertainInputs.MethodOf(whole)
            : ReliabilityMethod.MonteCarlo;
        bounded.Samples = whole.HasSamples ? Math.Min(whole.Samples, most) : most;
        return bounded;
    }

    /// <returns>Why the sample lies outside physics, or null.</returns>
    private static string? Draw(UncertainInputs inputs, int sample, AssessRequest copy)
    {
        foreach (var (index, variable) in inputs.Variables.Index())
        {
            variable.Field.Value = inputs.Draw(index, sample);
            if (!variable.Field.Limits.Allows(variable.Field.Value))
            {
                return $"{variable.Path} was not {variable.Field.Limits.Describe()}";
            }
        }

        var faults = new Faults();
        RequestRules.CheckValues(copy, faults);
        try
        {
            faults.ThrowIfAny();
            return null;
        }
        catch (InvalidInputException refusal)
        {
            return $"{refusal.Faults[0].Path} did not fit the other inputs";
        }
    }

    private static void Explain(UncertainInputs inputs, Dictionary<string, int> failures, Explanation explanation)
    {
        int failed = failures.Values.Sum();
        string noun = inputs.Method == ReliabilityMethod.ExpertSets ? "corners" : "samples";
        string causes =
            string.Join("; ", failures.OrderByDescending(cause => cause.Value).Take(5).Select(cause => $"in {cause.Value}, {cause.Key}"));
        if (failed == inputs.Count)
        {
            throw new CalculationFailedException($"All {failed} {noun} of the inputs outside the ground lie outside physics: {causes}.");
        }

        explanation.Section("Uncertain inputs outside the ground");
        foreach (var variable in inputs.Variables)
        {
            explanation.Step($"{variable.Path}, its median", "", variable.Law.Description, variable.Law.Median);
        }

        SamplingAccount.ExplainCorrelations(inputs, explanation);
        explanation.Note(
                "other_inputs_sampled",
                $"Probabilities and expected costs are means over {inputs.Count - failed} {noun} of the uncertain inputs outside the "
                + "ground, each integrated over the curve of subsidence. All other figures use the inputs as written.")
            .About("uncertainty.variables").With("evaluations", inputs.Count);
        if (failed > 0)
        {
            string message =
                $"{failed} of {inputs.Count} {noun} of the inputs outside the ground lie outside physics, and the means are of the rest: "
                + $"{causes}. Narrow the laws, or use one that stays within physics, such as lognormal.";
            bool grave = failed > GraveFailedShare * inputs.Count;
            (grave ? explanation.Critical("samples_failed", message) : explanation.Warn("samples_failed", message))
                .About("uncertainty.variables").With("failed", failed).With("evaluations", inputs.Count);
        }
    }
}
