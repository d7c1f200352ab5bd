using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Piles;

/// <summary>A pile as a job: the forecast of the ground, where downdrag needs one, and then each part that was asked for.</summary>
public static class PileJob
{
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(PileRequest request)
    {
        var design = new PileCase(request);
        return DowndragStudy.CreateForecast(request)?.Then<ForecastResult>((forecast, _) => Calculate(design, forecast))
            ?? Job.Of(_ => Calculate(design, null));
    }

    private static PileResult Calculate(PileCase design, ForecastResult? forecast)
    {
        var (request, sheet) = (design.Request, new Worksheet());
        var result = new PileResult { Provenance = Origin.Of(request) };
        UsualInputs.Check(request, design.Soil?.Strata, sheet);
        if (design.HasAxial)
        {
            new AxialDesign(design, sheet).AddTo(result);
        }
        else
        {
            sheet.Omit("axial_load", "4-1", "The capacity in compression. Add the part axial to learn what it needs.");
        }

        var support = result.Axial?.Support ?? PileSupport.Unspecified;
        result.PullOut = request.PullOut is not null || (request.RakedPair is not null && design.CanPullOut)
            ? PullOutDesign.Of(design, sheet)
            : null;
        result.Downdrag = request.Downdrag is null ? null : DowndragStudy.Of(design, forecast, sheet);
        result.Lateral = request.Lateral is null ? null : new LateralDesign(design, sheet).Solve();
        result.RakedPair = request.RakedPair is null ? null : RakedPiles.Of(design, result, sheet);
        result.Driving = request.Driving is null ? null : DrivingControl.Of(design, support, sheet);
        Omit(design, sheet);
        result.Passes = sheet.Passes;
        result.Summary = string.Join(" ", Sentences(result)) + sheet.Outcome;
        result.Checks.Add(sheet.Checks);
        result.NotChecked.Add(sheet.Omitted);
        result.Findings.Add(sheet.Explanation.Findings);
        result.Steps.Add(sheet.Explanation.Steps);
        return result;
    }

    private static void Omit(PileCase design, Worksheet sheet)
    {
        var pile = design.Section.Pile;
        if (pile.Material == PileMaterial.Unspecified)
        {
            sheet.Note(
                "material_default",
                "4-4",
                "No material is given, so the pile is concrete, with the lowest of the manual's allowable stresses.")
                .About("pile.material");
        }

        if (pile.Joints.Count > 0)
        {
            sheet.Note(
                "joint_placing",
                "4-6",
                "Place joints where there is strength to spare and little corrosion. Change the section only where forces no longer rise, "
                + "with a weld all round.")
                .About("pile.joints");
        }

        if (design.Request.Downdrag is null)
        {
            sheet.Omit("pile_settlement", "4-1-12", "Settlement of the pile and its group. The part downdrag finds it.");
        }

        if (pile.FreeLengthM > 0 && design.Request.Lateral is null)
        {
            sheet.Omit("sway_buckling", "", "Buckling of the length above the ground, if the head can sway. The part lateral checks it.");
        }

        sheet.Omit("pile_heave", "4-1-11", "Heave of piles as their neighbours are driven.");
        sheet.Omit("handling", "4-4", "Stresses in transport and pitching.");
        sheet.Omit("liquefaction", "2-6-6", "Liquefaction, and other loss of strength in an earthquake.");
    }

    private static IEnumerable<string> Sentences(PileResult result)
    {
        string?[] sentences =
        [
            result.Axial is { } axial
                ? $"The pile may carry {Rounded(axial.AllowableKn)} kN; the limit is the {axial.GovernedBy.Replace('_', ' ')}."
                : null,
            result.PullOut is { } pull ? $"It may be pulled with {Rounded(pull.AllowableKn)} kN." : null,
            result.Downdrag switch
            {
                null => null,
                { AtWorst: { } worst, AtEnd: var end } =>
                    $"Settling ground drags on the pile with {Rounded(worst.DragLoadKn)} kN, down to a neutral plane at "
                    + $"{Rounded(worst.NeutralPlaneDepthM)} m. Its head settles {Rounded(1000 * worst.HeadSettlementM)} mm, and the ground "
                    + $"sinks {Rounded(1000 * worst.GroundGapM)} mm away from it."
                    + (worst.Year < end.Year ? $" That is in {Year(Math.Round(worst.Year, 1))}, after which the ground rebounds." : ""),
                _ => "The pile plunges under its sustained load.",
            },
            result.Lateral is { } lateral ? $"The horizontal load moves its head by {Rounded(1000 * lateral.HeadDisplacementM)} mm." : null,
            result.RakedPair is { } pair
                ? $"The raked piles carry {Rounded(pair.FirstAxialKn)} kN and {Rounded(pair.SecondAxialKn)} kN."
                : null,
            result.Driving is { } driving ? $"The record of driving shows a resistance of {Rounded(driving.UltimateKn)} kN." : null,
        ];
        return sentences.OfType<string>();
    }
}
