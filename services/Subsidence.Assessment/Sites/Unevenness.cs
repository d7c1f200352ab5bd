using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Sites;

/// <summary>F2, the share of regional subsidence that is uneven under a building [5-5], with the range that its source allows.</summary>
internal readonly record struct Unevenness(double Value, F2Source Source, double Low, double High)
{
    public const double Least = 1.0 / 70;
    public const double Most = 1.0 / 10;

    private const double SteepGradientPerYear = 0.00007;

    public static Unevenness Of(AssessRequest request)
    {
        var site = request.Site;
        if (site.HasF2)
        {
            return new(site.F2, F2Source.Given, site.F2, site.F2);
        }

        if (site.CrackSurvey.Count > 0)
        {
            var shown = Survey(request);
            double mean = shown.Average(building => building.F2);

            // Damage that the buildings' own weight explains does not show the ground to be even, only that it is not very uneven.
            double value = mean > 1e-6 ? mean : Least;
            return new(
                value, F2Source.CrackSurvey, shown.Min(building => building.Low), Math.Max(value, shown.Max(building => building.High)));
        }

        return ReasonsForMost(request).Any() ? new(Most, F2Source.Setting, Least, Most) : site.Setting?.Position switch
        {
            PlainPosition.Middle => new(Least, F2Source.Setting, Least, Most),
            PlainPosition.Intermediate => new((Least + Most) / 2, F2Source.Setting, Least, Most),
            _ => new(Most, F2Source.Default, Least, Most),
        };
    }

    /// <summary>What puts F2 at the top of its range [5-5-7].</summary>
    public static IEnumerable<string> ReasonsForMost(AssessRequest request)
    {
        var site = request.Site;
        (bool Holds, string Reason)[] reasons =
        [
            (site.Setting?.Position == PlainPosition.Edge, "the site is at the edge of the plain"),
            (site.Features.Contains(SiteFeature.BedrockRelief) || site.Features.Contains(SiteFeature.Fault), "the bedrock is uneven"),
            (site.Fissures.Count > 0 || site.Features.Contains(SiteFeature.FissuresNearby), "the ground has fissured"),
            ((site.Setting?.GradientPerYear ?? 0).Reaches(SteepGradientPerYear), "the gradient grows by 0.007 % a year or more"),
            (request.Building.Important, "the building is important"),
        ];
        return reasons.Where(reason => reason.Holds).Select(reason => reason.Reason);
    }

    /// <summary>F2 = (Δ − Δs) / (SUB·F1) for each surveyed building, with the subsidence that it has already undergone.</summary>
    public static List<SurveyedF2> Survey(AssessRequest request)
    {
        // Cracks are graded on the code's scale, so only a table with as many grades can stand in for the code's.
        var own = CaseReader.DamageOf(request);
        var code = DamageTable.For(Occupancy.SingleFamily);
        return [.. request.Site.CrackSurvey.Select((building, index) => Show(building, index, own.Highest == code.Highest ? own : code))];
    }

    public static int GradeOfCrack(double widthMm) => widthMm switch
    {
        < 0.1 => 0,
        <= 1 => 1,
        < 5 => 2,
        < 15 => 3,
        < 25 => 4,
        _ => 5,
    };

    private static SurveyedF2 Show(SurveyedBuilding building, int index, DamageTable table)
    {
        bool measured = building.HasDifferentialSettlementM;
        int grade = measured ? table.GradeOf(building.DifferentialSettlementM, 0)
            : building.HasDamageGrade ? building.DamageGrade
            : GradeOfCrack(building.CrackWidthMm);
        double low = measured ? building.DifferentialSettlementM : table[grade].DifferentialM;
        double high = measured ? low : table[Math.Min(grade + 1, table.Highest)].DifferentialM;
        return new()
        {
            Name = building.Name.Length > 0 ? building.Name : $"building {index + 1}",
            DamageGrade = grade,
            DifferentialSettlementM = (low + high) / 2,
            F2 = F2At((low + high) / 2),
            Low = F2At(low),
            High = F2At(high),
        };

        double F2At(double differentialM) =>
            Math.Clamp(
                (differentialM - building.OwnDifferentialSettlementM) / (building.PastSubsidenceM * (building.HasF1 ? building.F1 : 1)),
                0,
                1);
    }
}
