using Subsidence.Assessment.Deciding;
using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Sites;

/// <summary>Joints in the building [6-1-5] and in its boundary wall [5-2-3].</summary>
internal static class SeparationJoints
{
    private const double PartM = 20;
    private const double WallPartM = 35;
    private const double WallAllowanceM = 0.020;

    // The code's "nears Δa".
    private const double Near = 0.8;

    /// <param name="chosen">The foundation to joint, and its name.</param>
    public static Joints Check(Building building, (Response Response, string Name) chosen, Explanation explanation)
    {
        var (response, design) = (chosen.Response, chosen.Response.Design);
        var family = response.Foundation.Family;
        bool near = response.DifferentialM.Reaches(Near * design.Allowed.DifferentialM);
        bool required = family == FoundationFamily.Raft && near && design.LengthM > PartM;
        var joints = new Joints
        {
            Required = required,
            PartsAlongLength = required ? Parts(design.LengthM, PartM) : 1,
            PartsAcrossWidth = required ? Parts(design.WidthM, PartM) : 1,
        };
        string why = family > FoundationFamily.Raft ? "none are used with piles or deep improvement"
            : design.LengthM <= PartM ? "the building is no longer than 20 m"
            : !near ? "differential settlement stays well under its limit"
            : "they help only where each part stands on its own raft";
        joints.Summary = required
            ? $"On '{chosen.Name}' differential settlement is {Percent(response.DifferentialM / design.Allowed.DifferentialM, 2)} of its "
                + $"limit, so split the building into {joints.PartsAlongLength} × {joints.PartsAcrossWidth} parts of at most 20 m, each on "
                + "its own raft."
            : $"No separation joints are called for on '{chosen.Name}': {why}.";
        if (required)
        {
            explanation.Warn("joints_required", joints.Summary).Citing(Clause("6-1-5"));
        }

        if (building.HasBoundaryWallLengthM)
        {
            CheckWall(building.BoundaryWallLengthM, design, joints, explanation);
        }

        return joints;
    }

    private static void CheckWall(double lengthM, DesignCase design, Joints joints, Explanation explanation)
    {
        double differentialM = Math.Abs(design.Subsidence.Median) * Stiffness.FootingF1 * design.F2;
        joints.BoundaryWallJoints = Parts(lengthM, WallPartM) - 1;
        joints.BoundaryWallDifferentialSettlementM = differentialM;
        joints.Summary += $" Joints in the boundary wall, at most 35 m apart: {joints.BoundaryWallJoints}.";
        explanation.Section("Boundary wall");
        string formula = $"SUB·F1·F2 = {Rounded(Math.Abs(design.Subsidence.Median), 4)} × 0.75 × {Rounded(design.F2, 4)}";
        explanation.Step("Differential settlement on a strip footing", "Δ", formula, differentialM, "m", Clause("5-2-3"));
        if (differentialM.Reaches(WallAllowanceM))
        {
            string message =
                $"On a strip footing the boundary wall settles unevenly by {Rounded(1000 * differentialM)} mm; 20 mm are allowed.";
            joints.Summary += $" {message}";
            explanation.Warn("boundary_wall_settlement", message)
                .Citing(Clause("5-2-3")).About("building.boundary_wall_length_m").With("differential_settlement_m", differentialM);
        }
    }

    private static int Parts(double lengthM, double mostM) => Math.Max(1, (int)Math.Ceiling(lengthM / mostM));
}
