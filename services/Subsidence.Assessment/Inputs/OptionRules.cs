using Subsidence.Assessment.Deciding;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Assessment.Inputs;

/// <summary>The rules between the fields of listed and generated foundations.</summary>
internal static class OptionRules
{
    public static void Check(AssessRequest request, Faults faults)
    {
        double areaM2 = request.Building is { } building ? building.WidthM * building.LengthM : 0;
        foreach (var (index, option) in request.Options.Index())
        {
            string path = FieldPath.Element("options", option.Name, index);
            CheckParts(option, path, faults);
            if (option.Improvement is { } improvement)
            {
                CheckGrid(improvement, $"{path}.improvement", faults);
            }

            if (option.Piles is { Count: > 0 } piles && areaM2 > 0
                && new Inclusions(0, 0, piles.DiameterM, piles.Count).ShareOf(areaM2) > 1)
            {
                faults.Add(
                    $"{path}.piles.count",
                    $"is {piles.Count}, but so many piles of {Exact(piles.DiameterM)} m do not fit under a raft of {Rounded(areaM2)} m².");
            }
        }

        if (request.Options.Count == 0)
        {
            CheckSearch(CaseReader.FamiliesOf(request.Search), areaM2, faults);
        }
        else if (request.Search is not null)
        {
            faults.Add("search", "shapes generated options, but options are listed. Give one of the two.");
        }
    }

    private static void CheckParts(FoundationOption option, string path, Faults faults)
    {
        int kinds = (option.Pads is null ? 0 : 1) + (option.Strips is null ? 0 : 1) + (option.Raft is null ? 0 : 1);
        if (option.Raft is null && (option.Piles is not null || option.Improvement is not null))
        {
            faults.Add($"{path}.raft", "is missing: piles and improved ground stand under a raft.");
        }
        else if (kinds != 1)
        {
            faults.Add(path, "needs exactly one of pads, strips and raft. Pads are written as 'pads: {}'.");
        }
        else if (option.Piles is not null && option.Improvement is not null)
        {
            faults.Add(path, "has both piles and improvement. Give one of the two.");
        }
    }

    private static void CheckGrid(ImprovementOption improvement, string path, Faults faults)
    {
        if (improvement.HasDiameterM != improvement.HasSpacingM)
        {
            faults.Add(
                $"{path}.{(improvement.HasDiameterM ? "spacing_m" : "diameter_m")}",
                "is missing. Columns need a diameter and a spacing; ground improved in the mass has neither.");
        }
        else
        {
            CheckSpacing(improvement.SpacingM, improvement.DiameterM, $"{path}.spacing_m", faults);
        }
    }

    private static void CheckSearch(StandardFamilies families, double areaM2, Faults faults)
    {
        CheckSpacing(families.PileSpacingM, families.PileDiameterM, "search.pile_spacing_m", faults);
        CheckSpacing(families.ColumnSpacingM, families.ColumnDiameterM, "search.column_spacing_m", faults);
        if (areaM2 > 0 && new Inclusions(0, 0, families.PileDiameterM, families.PilesUnder(areaM2)).ShareOf(areaM2) > 1)
        {
            faults.Add("search.pile_diameter_m", $"is {Exact(families.PileDiameterM)}, too wide for a raft of {Rounded(areaM2)} m².");
        }

        if (families.ThickestRaftM < families.ThinnestRaftM)
        {
            faults.Add(
                "search.max_raft_thickness_m",
                $"is {Exact(families.ThickestRaftM)}, but must be at least the thinnest raft, {Exact(families.ThinnestRaftM)}.");
        }
    }

    private static void CheckSpacing(double spacingM, double diameterM, string path, Faults faults)
    {
        if (spacingM < diameterM)
        {
            faults.Add(path, $"is {Exact(spacingM)}, but must be at least the diameter, {Exact(diameterM)}.");
        }
    }
}
