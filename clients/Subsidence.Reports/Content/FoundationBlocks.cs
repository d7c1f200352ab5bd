using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content;

/// <summary>The foundations that an assessment compared, and its verdicts.</summary>
internal sealed class FoundationBlocks(AssessResult result)
{
    private readonly Measure _money = Measure.Fixed(result.Currency);

    public Section Options() => new(
        "Foundations compared",
        Costs(),
        Table.Of("options", "Each foundation under the design subsidence", result.Options, Shown.InSummary)
            .Text("Option", option => option.Name)
            .Number("Kr", Measure.Plain, option => If(option.HasKr, option.Kr), Shown.InReport, NumberStyle.Significant)
            .Number("F1", Measure.Plain, option => option.F1)
            .Number("F1 lengthwise", Measure.Plain, option => option.F1Lengthwise, Shown.InReport)
            .Number("Δ", Measure.Settlement, option => option.DifferentialSettlementM)
            .Number("Tilt", Measure.Percent, option => option.Tilt)
            .Number("Strain", Measure.Percent, option => If(option.HasHorizontalStrain, option.HorizontalStrain), Shown.InReport)
            .Label("Grade", option => option.DamageGrade)
            .Number("P(Δ > Δa)", Measure.Percent, option => option.ExceedanceProbability)
            .Number("Allowable subsidence", Measure.Length, option => option.AllowableSubsidenceM)
            .Text("Passes", option => YesNo(option.Passes))
            .Mark(IsRecommended).Build(),
        new Paragraph(
            "Δ is the differential settlement and Δa its allowable value. The allowable subsidence is that at which Δ reaches Δa. "
            + "Damage grades run from 0, negligible, upward."),
        Table.Of("own-load", "Under the building's own weight", result.Options.Where(option => option.Checks.Count > 0), Shown.InSummary)
            .Text("Option", option => option.Name)
            .Number("Footing width", Measure.Length, option => If(option.HasFootingWidthM, option.FootingWidthM))
            .Number("S", Measure.Settlement, option => option.OwnSettlementM)
            .Number("Bearing used", Measure.Percent, option => option.Checks.FirstOrDefault(check => check.Name == "bearing")?.Utilisation)
            .Number("Punching used", Measure.Percent, option => option.Checks.First(check => check.Name == "punching_shear").Utilisation)
            .Mark(IsRecommended).Build(),
        Table.Of("pile-drag", "An edge pile, when the ground has sunk furthest",
                result.Options.Where(option => option.PileDrag is not null))
            .Text("Option", option => option.Name)
            .Number("Load", Measure.Force, option => option.PileDrag.LoadKn)
            .Number("Resistance", Measure.Force, option => option.PileDrag.ResistanceKn)
            .Number("Neutral plane", Measure.Length, option => option.PileDrag.AtWorst?.NeutralPlaneDepthM)
            .Number("Drag load", Measure.Force, option => option.PileDrag.AtWorst?.DragLoadKn)
            .Number("Crushes at", Measure.Force, option => option.PileDrag.CrushingKn)
            .Number("Ground sinks away", Measure.Settlement, option => option.PileDrag.AtWorst?.GroundGapM)
            .Text("Strengths", option => option.PileDrag.StrengthAssumed ? "assumed" : "given")
            .Mark(IsRecommended).Build(),
        Table.Of("costs", InCurrency("Costs"), result.Options.Where(option => option.HasInitialCost), Shown.InSummary)
            .Text("Option", option => option.Name)
            .Number("Foundation", Measure.Plain, option => If(option.HasFoundationCost, option.FoundationCost), Shown.InReport)
            .Number("Initial", Measure.Plain, option => option.InitialCost)
            .Number("Risk", Measure.Plain, option => If(option.HasRiskCost, option.RiskCost))
            .Number("Life cycle", Measure.Plain, option => If(option.HasLifeCycleCost, option.LifeCycleCost))
            .Number("Expected risk", Measure.Plain, option => If(option.HasExpectedRiskCost, option.ExpectedRiskCost), Shown.InReport)
            .Number("Expected life cycle", Measure.Plain, option => If(option.HasExpectedLifeCycleCost, option.ExpectedLifeCycleCost))
            .Mark(IsRecommended).Build(),
        Table.Of("option-reasons", "Why each passes or fails", result.Options)
            .Text("Option", option => option.Name)
            .Prose("Make-up", option => option.Description == option.Name ? "" : option.Description)
            .Text("Damage", option => option.Damage)
            .Prose("Reason", option => option.Reason)
            .Mark(IsRecommended).Build());

    public Section Verdicts()
    {
        var choice = result.Choice;
        (string Method, string Option, string Standing)[] methods =
        [
            ("Deterministic", choice.Deterministic, choice.DeterministicSuited ? "suited" : "not suited"),
            ("Allowable probability", choice.ByAllowableProbability, choice.AllowableProbabilitySuited ? "suited" : "not suited"),
            ("Life-cycle cost", choice.ByLifeCycleCost, choice.LifeCycleCostMandatory ? "mandatory" : "suited"),
            ("Expected life-cycle cost", choice.ByExpectedLifeCycleCost, "beyond the code"),
        ];
        return new Section(
            "Whether and how high to build",
            Table.Of("choices", "The choice by each method", methods, Shown.InSummary)
                .Text("Method", row => row.Method)
                .Text("Picks", row => row.Option.Length > 0 ? row.Option : "none")
                .Text("At this subsidence", row => row.Standing).Build(),
            new Paragraph(result.ProbabilityVerdict.Summary, "By allowable probability"),
            new Paragraph(result.CostVerdict.Summary, "By life-cycle cost"),
            Table.Of("storeys", InCurrency("The building at each height, on the foundation of least life-cycle cost"), result.Storeys)
                .Label("Storeys", row => row.Storeys)
                .Number("Floor", Measure.Area, row => row.FloorAreaM2)
                .Text("Foundation", row => row.Option)
                .Number("Δ", Measure.Settlement, row => row.DifferentialSettlementM)
                .Label("Grade", row => row.DamageGrade)
                .Number("P(Δ > Δa)", Measure.Percent, row => row.ExceedanceProbability)
                .Number("Life cycle", Measure.Plain, row => row.LifeCycleCost)
                .Number("By floor area", Measure.Feet("per m²", "per ft²", -2), row => row.LifeCycleCostPerM2)
                .Text("Cheapest that passes", row => row.PassingOption.Length > 0 ? row.PassingOption : "none")
                .Mark(row => result.HasBestStoreys && row.Storeys == result.BestStoreys).Build());
    }

    private string InCurrency(string caption) => result.Currency.Length > 0 ? $"{caption}, in {result.Currency}" : caption;

    private bool IsRecommended(OptionResult option) => option.Name == result.Decision.RecommendedOption;

    private BarChart? Costs()
    {
        var priced = result.Options.Where(option => option.HasLifeCycleCost).OrderBy(option => option.LifeCycleCost).ToList();
        static Bar BarOf(OptionResult option, bool isRecommended) => new(
            option.Name,
            [option.LifeCycleCost - option.RiskCost, option.RiskCost],
            If(option.HasExpectedLifeCycleCost, option.ExpectedLifeCycleCost),
            isRecommended ? "recommended" : (option.Passes ? "passes" : "fails"),
            isRecommended);
        return priced.Count == 0 ? null : new BarChart(
            "Options by life-cycle cost",
            new Axis("Cost", _money),
            ["Building and upkeep", "Damage at the design subsidence"],
            [.. priced.Select(option => BarOf(option, IsRecommended(option)))],
            "Expected over the whole distribution")
        {
            IsWide = true,
        };
    }
}
