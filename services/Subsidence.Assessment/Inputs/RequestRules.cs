using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Strain;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Inputs;

/// <summary>The rules between the fields of an assessment, apart from the ground's and the options'.</summary>
internal static class RequestRules
{
    /// <summary>A request gives subsidence in one way, for a building, and from a cause that the code covers.</summary>
    public static void CheckScope(AssessRequest request, Faults faults)
    {
        if (request.Subsidence is null ? !request.IsForecast() : request.Ground is not null && !OwnLoad.IsAllGroundIsFor(request))
        {
            faults.Add(
                "subsidence",
                request.Ground is null
                    ? "is missing. Give it as a value or an exceedance curve, or give ground or observations to forecast it from."
                    : "is given beside ground, from which it would be forecast. Give one of the two; or building.floor_load_kpa, "
                        + "and the layers will only carry the building.");
        }

        (object? Setting, string Path)[] ofForecast =
            [(request.Calibration, "calibration"), (request.Hindcast, "hindcast"), (request.Empirical, "empirical")];
        foreach (var (_, path) in ofForecast.Where(entry => entry.Setting is not null && request.Subsidence is not null))
        {
            faults.Add(path, "is a setting of the forecast, but subsidence is given, so none is made.");
        }

        if (request.Site.Cause > SubsidenceCause.Groundwater)
        {
            faults.Add(
                "site.cause",
                $"is out of scope: only the fall of groundwater is covered, not sinkholes, mining, oil or gas ({Clause("1-2")}).");
        }

        if (request.Building?.Kind > StructureKind.Building)
        {
            faults.Add(
                "building.kind",
                $"is out of scope: only buildings are covered, not roads, railways or pipelines ({Clause("1-2")}).");
        }

        HashSet<int> counts = [];
        foreach (var (index, count) in (request.Building?.StoreyCounts ?? []).Index().Where(entry => !counts.Add(entry.Item.Storeys)))
        {
            faults.Add($"building.storey_counts[{index}].storeys", $"is {count.Storeys}, which an earlier entry already has.");
        }
    }

    /// <summary>The rules that a sample can break, as the request itself can.</summary>
    public static void CheckValues(AssessRequest request, Faults faults)
    {
        if (request.Subsidence is { } given)
        {
            CheckSubsidence(given, faults);
        }

        CheckSurvey(request.Site, faults);
        CheckStrain(request, faults);
        CheckGrades(request.Criteria, faults);
        OptionRules.Check(request, faults);
    }

    private static void CheckSubsidence(GivenSubsidence given, Faults faults)
    {
        const string Path = "subsidence.exceedance";
        var points = given.Exceedance;
        if (given.HasValueM == points.Count > 0)
        {
            faults.Add(
                "subsidence",
                $"has {(given.HasValueM ? "both value_m and" : "neither value_m nor")} exceedance. Give one of the two.");
        }

        if (points.Count == 0 || points.Any(point => !point.HasValueM || !point.HasProbability))
        {
            return;
        }

        for (int index = 1; index < points.Count; index++)
        {
            var (before, point) = (points[index - 1], points[index]);
            if (point.ValueM < before.ValueM)
            {
                faults.Add(
                    $"{Path}[{index}].value_m",
                    $"is {Exact(point.ValueM)}, but must be at least the {Exact(before.ValueM)} before it.");
            }

            if (point.Probability > before.Probability)
            {
                faults.Add(
                    $"{Path}[{index}].probability",
                    $"is {Exact(point.Probability)}, but must be at most the {Exact(before.Probability)} before it: it is the probability "
                    + "of more subsidence, not of less.");
            }
        }

        double first = points[0].Probability, last = points[^1].Probability;
        if (first < 0.5 || last > 0.5 || first - last < 0.01)
        {
            faults.Add(
                Path,
                $"runs from probability {Exact(first)} to {Exact(last)}, but must fall through 0.5, where the design value is read.");
        }
    }

    private static void CheckSurvey(Site site, Faults faults)
    {
        foreach (var (index, building) in site.CrackSurvey.Index())
        {
            bool[] given = [building.HasDamageGrade, building.HasCrackWidthMm, building.HasDifferentialSettlementM];
            if (given.Count(has => has) != 1)
            {
                faults.Add(
                    FieldPath.Element("site.crack_survey", building.Name, index),
                    "needs exactly one of damage_grade, crack_width_mm and differential_settlement_m.");
            }
        }
    }

    private static void CheckStrain(AssessRequest request, Faults faults)
    {
        var site = request.Site;
        if (request.Strain is not { } strain)
        {
            if (site.HasSectionDistanceM)
            {
                faults.Add("site.section_distance_m", "places the site on a section, but the request has no strain section.");
            }

            return;
        }

        StrainJob.CheckSection(strain, "strain", faults);
        if (site.HasHorizontalStrain)
        {
            faults.Add(
                "site.horizontal_strain",
                "is given beside the strain section, from which it would be computed. Give one of the two.");
        }

        if (site.HasSectionDistanceM && strain.Section is [var start, .., var end]
            && (site.SectionDistanceM < start.DistanceM || site.SectionDistanceM > end.DistanceM))
        {
            faults.Add(
                "site.section_distance_m",
                $"is {Exact(site.SectionDistanceM)}, but the section runs from {Exact(start.DistanceM)} to {Exact(end.DistanceM)}.");
        }
    }

    private static void CheckGrades(Criteria criteria, Faults faults)
    {
        DamageGrade before = new();
        double strainBefore = 0;
        foreach (var (index, grade) in criteria.DamageGrades.Index())
        {
            string path = FieldPath.Element("criteria.damage_grades", grade.Name, index);
            Rises("differential_settlement_m", grade.DifferentialSettlementM, before.DifferentialSettlementM, strictly: true);
            Rises("repair_share", grade.RepairShare, before.RepairShare, strictly: false);
            Rises("months_out", grade.MonthsOut, before.MonthsOut, strictly: false);
            if (grade.HasHorizontalStrain)
            {
                Rises("horizontal_strain", grade.HorizontalStrain, strainBefore, strictly: true);
                strainBefore = grade.HorizontalStrain;
            }

            before = grade;

            void Rises(string field, double value, double earlier, bool strictly)
            {
                if (value < earlier || (strictly && value == earlier))
                {
                    faults.Add(
                        $"{path}.{field}",
                        $"is {Exact(value)}, but must be {(strictly ? "above" : "at least")} the {Exact(earlier)} of a lower grade.");
                }
            }
        }
    }
}
