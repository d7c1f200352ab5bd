using Subsidence.Assessment.Deciding;
using Subsidence.Assessment.Inputs;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Explaining;

/// <summary>The building and the criteria as they were used, and the defaults among them.</summary>
internal static class BasisAccount
{
    // Softer than peat, and softer than any concrete: most likely MPa written as kPa.
    private const double LeastSoilKpa = 300;
    private const double LeastConcreteKpa = 1e6;

    public static DesignBasis Of(AssessRequest request, DesignCase design, Explanation explanation)
    {
        var basis = new DesignBasis
        {
            WidthM = design.WidthM,
            LengthM = design.LengthM,
            Storeys = design.Storeys,
            FloorAreaM2 = design.FloorAreaM2,
            Occupancy = CaseReader.OccupancyOf(request.Building),
            Soil = request.Site.Soil == SoilKind.Clay ? SoilKind.Clay : SoilKind.Sand,
            OwnSettlementM = (design.OwnSettlementM ?? 0) + design.SeismicSettlementM,
            Criteria = new()
            {
                AllowableDifferentialSettlementM = design.Allowed.DifferentialM,
                AllowableProbability = design.Allowed.Probability,
                AllowableTilt = design.Allowed.Tilt,
                AllowableStrain = design.Allowed.Strain,
                DamageGrades = { Enumerable.Range(1, design.Damage.Highest).Select(grade => Message(design.Damage[grade])) },
            },
        };
        design.SoilModulusKpa.Into(modulus => basis.SoilModulusKpa = modulus);
        design.BuildingCost.Into(cost => basis.BuildingCost = cost);
        AddSteps(request, basis, design.Carrier is not null, explanation);
        ExplainBuilding(request, basis, design.Carrier is not null, explanation);
        ExplainMaterials(request, design, explanation);
        return basis;
    }

    private static DamageGrade Message(Grade grade)
    {
        var message = new DamageGrade
        {
            Name = grade.Name,
            DifferentialSettlementM = grade.DifferentialM,
            RepairShare = grade.RepairShare,
            MonthsOut = grade.MonthsOut,
        };
        grade.Strain.If(double.IsFinite(grade.Strain)).Into(strain => message.HorizontalStrain = strain);
        return message;
    }

    private static void AddSteps(AssessRequest request, DesignBasis basis, bool isLoaded, Explanation explanation)
    {
        var (building, criteria) = (request.Building, basis.Criteria);
        string allowance =
            request.Criteria.HasAllowableDifferentialSettlementM ? "given" : basis.Soil == SoilKind.Clay ? "on clay" : "on sand";
        string own = $"own load + seismic = {Exact(building.OwnSettlementM)} + {Exact(building.SeismicSettlementM)}";
        explanation.Section("Building and criteria");
        explanation.Step(
            "Allowable differential settlement",
            "Δa",
            allowance,
            criteria.AllowableDifferentialSettlementM,
            "m",
            Clause("5-2-2"));
        string what = isLoaded && !building.HasOwnSettlementM
            ? "Settlement added to each option's own"
            : "Settlement of the building itself";
        explanation.Step(what, "S", own, basis.OwnSettlementM, "m", Clause("5-2-1"));
        explanation.Step("Shorter side of the foundation", "B", "", basis.WidthM, "m", Clause("5-4"));
        if (basis.HasBuildingCost)
        {
            string formula = $"{Rounded(basis.FloorAreaM2, 6)} m² × {Exact(request.Costs.FloorPerM2)}";
            explanation.Step("Cost of the building", "", formula, basis.BuildingCost, request.Costs.Currency, Clause("6-2"));
        }
    }

    private static void ExplainBuilding(AssessRequest request, DesignBasis basis, bool isLoaded, Explanation explanation)
    {
        var (building, criteria) = (request.Building, request.Criteria);
        if (request.Site.Soil == SoilKind.Unspecified && !criteria.HasAllowableDifferentialSettlementM)
        {
            explanation.Note("soil_default", "The soil is not given, so the stricter 20 mm of sand are allowed, not the 25 mm of clay.")
                .Citing(Clause("5-2-2")).About("site.soil");
        }

        if (!isLoaded && !building.HasOwnSettlementM
            && (request.Options.Count == 0 || request.Options.Any(option => !option.HasOwnSettlementM)))
        {
            explanation.Warn(
                    "own_settlement_default",
                    "Settlement under the building's own load is not given and counts as 0, which flatters every option. "
                    + "Give it, or building.floor_load_kpa and the ground's layers.")
                .Citing(Clause("5-2-1")).About("building.own_settlement_m");
        }

        if (!building.HasStoreys)
        {
            explanation.Note("storeys_default", "The number of storeys is not given, so it is 1.").About("building.storeys");
        }

        if (building.Occupancy == Occupancy.Unspecified && criteria.DamageGrades.Count == 0 && basis.HasBuildingCost)
        {
            string kind = basis.Occupancy == Occupancy.SingleFamily ? "single" : "multi";
            explanation.Note("occupancy_default", $"The occupancy is not given, so repairs are priced as for a {kind}-family building.")
                .Citing(Clause("6-2-9")).About("building.occupancy");
        }

        if (criteria.CalculateSize() > 0)
        {
            explanation.Warn("criteria_changed", "The request sets limits or damage grades of its own, which replace the code's.")
                .Citing(Clause("5-5-5")).About("criteria");
        }

        if (basis.HasBuildingCost && !request.Costs.HasRentPerMonth)
        {
            explanation.Warn(
                    "rent_missing",
                    "No rent is given, so the cost of damage leaves out the months that the building stands empty.")
                .Citing(Clause("6-2-9")).About("costs.rent_per_month");
        }
    }

    private static void ExplainMaterials(AssessRequest request, DesignCase design, Explanation explanation)
    {
        if (design.SoilModulusKpa is null)
        {
            explanation.Warn(
                    "soil_modulus_missing",
                    "Without the soil's modulus every raft counts as flexible (F1 = 0.35), however thick or deeply founded.")
                .Citing(Clause("5-4")).About("site.modulus_kpa");
        }
        else if (design.SoilModulusKpa < LeastSoilKpa)
        {
            explanation.Critical(
                    "soil_modulus_implausible",
                    $"A soil modulus of {Exact(design.SoilModulusKpa.Value)} kPa makes any raft look rigid. Check that it is not in MPa.")
                .About("site.modulus_kpa");
        }

        if (request.Options.Any(option => option.Raft is { HasModulusKpa: false } || option.Piles is { HasModulusKpa: false }))
        {
            explanation.Note("concrete_modulus_default", "Concrete whose modulus is not given has 20,000 MPa.").About("options");
        }

        if (design.Listed.Any(option => option is { HasRaft: true, ModulusKpa: < LeastConcreteKpa }))
        {
            explanation.Warn("concrete_modulus_implausible", "A raft's modulus is under 1,000,000 kPa. Check that it is not in MPa.")
                .About("options");
        }
    }
}
