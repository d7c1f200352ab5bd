namespace Subsidence.Assessment.Deciding;

/// <summary>Relative stiffness Kr, and the share F1 of a settlement that it leaves uneven [5-4].</summary>
internal static class Stiffness
{
    public const double FootingF1 = 0.75;
    public const double FlexibleF1 = 0.35;
    public const double RigidF1 = 0.10;
    public const double RigidKr = 0.5;

    /// <summary>Em, of the soil and what stands in it.</summary>
    public static double BlockModulusKpa(in Inclusions below, double areaM2, double soilKpa)
    {
        double share = below.ShareOf(areaM2);
        return (share * below.ModulusKpa) + ((1 - share) * soilKpa);
    }

    /// <summary>Null for footings, and where the soil's modulus is not known.</summary>
    public static double? Kr(in Foundation foundation, DesignCase design, double sideM)
    {
        if (!foundation.HasRaft || design.SoilModulusKpa is not double soilKpa)
        {
            return null;
        }

        double thickness = foundation.ThicknessM, depth = foundation.Below.LengthM;
        double raft = foundation.ModulusKpa * thickness * thickness * thickness / 12;

        // H³/12 times the code's empirical 1/H [5-4-5].
        double block = BlockModulusKpa(foundation.Below, design.AreaM2, soilKpa) * depth * depth / 12;
        return (raft + design.WallStiffness + block) / (soilKpa * sideM * sideM * sideM);
    }

    /// <summary>A raft of unknown Kr counts as flexible.</summary>
    public static double F1(in Foundation foundation, double? kr) => foundation.F1 ?? (foundation.HasRaft ? RaftF1(kr ?? 0) : FootingF1);

    private static double RaftF1(double kr) => kr >= RigidKr ? RigidF1 : FlexibleF1 - ((FlexibleF1 - RigidF1) * kr / RigidKr);
}
