using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>The calculation of one option, to be checked by hand.</summary>
internal static class OptionSteps
{
    /// <param name="sampled">Probabilities are means over samples of other inputs.</param>
    public static void Add(OptionResult option, in Response response, bool sampled, string currency, Explanation steps)
    {
        steps.Section($"Option: {option.Name}");
        AddStiffness(option, response, steps);
        LoadAccount.AddSteps(response, steps);
        DragAccount.AddSteps(option.PileDrag, steps);
        AddMovement(option, response, sampled, steps);
        AddCosts(option, response, sampled, currency, steps);
    }

    private static string Number(double value) => Rounded(value, 5);

    private static void AddStiffness(OptionResult option, in Response response, Explanation steps)
    {
        var (design, foundation, below) = (response.Design, response.Foundation, response.Foundation.Below);
        if (response.Kr is double kr)
        {
            double soil = design.SoilModulusKpa!.Value, block = Stiffness.BlockModulusKpa(below, design.AreaM2, soil);
            if (below.LengthM > 0)
            {
                double share = below.ShareOf(design.AreaM2);
                string area = below.IsBlock
                    ? "the whole mass"
                    : $"n·π·d²/4 / A = {Number(below.Count)} × π × {Exact(below.DiameterM)}²/4 / {Number(design.AreaM2)}";
                string mix = $"as·E + (1 − as)·Es = {Number(share)} × {Exact(below.ModulusKpa)} + {Number(1 - share)} × {Exact(soil)}";
                steps.Step("Share of the area", "as", area, share, "", Clause("5-4-5"));
                steps.Step("Modulus of the block", "Em", mix, block, "kPa", Clause("5-4-5"));
            }

            string formula =
                $"(E·t³/12 + EI + Em·H²/12) / (Es·B³) = ({Exact(foundation.ModulusKpa)} × {Exact(foundation.ThicknessM)}³/12 + "
                + $"{Exact(design.WallStiffness)} + {(below.LengthM > 0 ? $"{Number(block)} × {Exact(below.LengthM)}²/12" : "0")}) / "
                + $"({Exact(soil)} × {Exact(design.WidthM)}³)";
            steps.Step("Relative stiffness", "Kr", formula, kr, "", Clause("5-4"));
        }

        string source = foundation.F1 is not null ? "given"
            : !foundation.HasRaft ? "pads and strips"
            : response.Kr is null ? "a raft of unknown stiffness"
            : $"0.35 − 0.5 × min(Kr, 0.5), with Kr = {Number(response.Kr.Value)}";
        steps.Step("Share of settlement left uneven", "F1", source, option.F1, "", Clause(foundation.F1 is null ? "5-4" : "5-4-7"));
    }

    private static void AddMovement(OptionResult option, in Response response, bool sampled, Explanation steps)
    {
        var design = response.Design;
        string f1 = Number(option.F1), f2 = Number(design.F2), own = Number(option.OwnSettlementM), share = "";
        if (response.SubsidenceShare < 1)
        {
            string depth = Rounded(PileRelief.EquivalentRaftShare * response.Foundation.Below.LengthM);
            share = $" × {Number(response.SubsidenceShare)}";
            bool byRule = response.SubsidenceShare == design.Relief!.ShareFor(response.Foundation.Below.LengthM);
            steps.Step(
                byRule ? $"Subsidence of the equivalent raft, {depth} m down" : "Subsidence of the piles, by load transfer",
                "SUB",
                Number(design.Subsidence.Median) + share,
                option.SubsidenceM,
                "m",
                Clause("6-1-3"));
        }

        string differential = $"|S·F1| + |SUB·F1·F2| = {own} × {f1} + {Number(Math.Abs(option.SubsidenceM))} × {f1} × {f2}";
        string allowable = $"(Δa − S·F1) / (F1·F2) = ({Exact(design.Allowed.DifferentialM)} − {own} × {f1}) / ({f1} × {f2}{share})";
        string chance = sampled ? "P(|SUB| > SUBa), the mean over the samples" : "P(|SUB| > SUBa), from the curve";
        steps.Step("Differential settlement", "Δ", differential, option.DifferentialSettlementM, "m", Clause("5-3-3"));
        steps.Step("Tilt", "Δ/B", $"{Number(option.DifferentialSettlementM)} / {Exact(design.WidthM)}", option.Tilt, "", Clause("5-7"));
        if (design.GroundStrain is double strain)
        {
            steps.Step(
                "Strain in the building",
                "εh",
                $"{Exact(option.StrainTransfer)} × {Number(strain)}",
                option.HorizontalStrain,
                "",
                Clause("7-5-2"));
        }

        steps.Step("Damage grade", "", option.Damage, option.DamageGrade, "", Clause("tables 5-3, 5-4"));
        steps.Step("Allowable subsidence", "SUBa", allowable, option.AllowableSubsidenceM, "m", Clause("5-1-2"));
        steps.Step("Probability of reaching Δa", "P", chance, option.ExceedanceProbability, "", Clause("4-6-4"));
    }

    private static void AddCosts(OptionResult option, in Response response, bool sampled, string currency, Explanation steps)
    {
        var (design, foundation) = (response.Design, response.Foundation);
        if (option.HasFoundationCost && foundation.HasRaft)
        {
            var (quantity, price) = design.Prices.Below(foundation, design.AreaM2);
            string formula = foundation.Cost is not null ? "given"
                : $"{Number(design.AreaM2 * foundation.ThicknessM)} m³ × {Exact(design.Prices.RaftPerM3 ?? 0)}"
                    + (quantity > 0 ? $" + {Number(quantity)} {(foundation.Below.IsBlock ? "m³" : "m")} × {Exact(price ?? 0)}" : "");
            steps.Step("Cost of the foundation", "", formula, option.FoundationCost, currency, Clause("6-2"));
        }

        if (!option.HasLifeCycleCost)
        {
            return;
        }

        var grade = design.Damage[option.DamageGrade];
        string building = Number(design.BuildingCost!.Value), upkeep = foundation.MaintenanceCost > 0
            ? $" + {Number(foundation.MaintenanceCost)}"
            : "";
        string initial = $"{building} + {Number(option.FoundationCost)}"
            + (design.GroutingCost > 0 ? $" + {Number(design.GroutingCost)} for grouting" : "");
        string risk = $"{building} × {Exact(grade.RepairShare)} + {Number(design.Prices.LossPerMonth)} × {Exact(grade.MonthsOut)} months";
        var terms = option.GradeProbabilities.Select((probability, each) => (Probability: probability, Loss: design.LossAt(each)))
            .Where(term => term.Probability * term.Loss > 0).Select(term => $"{Rounded(term.Probability, 4)} × {Number(term.Loss)}");
        string expected = $"Σ P(grade) × loss {(sampled ? "≈" : "=")} {string.Join(" + ", terms.DefaultIfEmpty("0"))}";
        string before = Number(option.InitialCost) + upkeep;
        string mean = sampled ? "the mean over the samples" : $"{before} + {Number(option.ExpectedRiskCost)}";
        steps.Step("Initial cost", "", initial, option.InitialCost, currency, Clause("6-2"));
        steps.Step("Risk cost", "", risk, option.RiskCost, currency, Clause("6-2-9-10"));
        steps.Step("Life-cycle cost", "LCC", $"{before} + {Number(option.RiskCost)}", option.LifeCycleCost, currency, Clause("6-2-9"));
        steps.Step("Expected risk cost", "", expected, option.ExpectedRiskCost, currency, Clause("6-2-9-7"));
        steps.Step("Expected life-cycle cost", "E[LCC]", mean, option.ExpectedLifeCycleCost, currency, Clause("6-2-9-7"));
    }
}
