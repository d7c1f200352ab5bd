using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>A gravity base as an even strip of twice the resultant's distance from the nearer edge [2-5].</summary>
/// <param name="Direction">1 where it fails toward greater distance, −1 toward less, 0 where either may be worse.</param>
internal sealed record GravityLoad(double FromM, double ToM, double PressureKpa, double HorizontalKnPerM, int Direction)
{
    public static GravityLoad Of(GravityBase wall)
    {
        double resultant = ((wall.FromM + wall.ToM) / 2) + wall.EccentricityM;
        double half = ((wall.ToM - wall.FromM) / 2) - Math.Abs(wall.EccentricityM);
        int byThrust = Math.Sign(wall.HorizontalKnPerM), byOffset = Math.Sign(wall.EccentricityM);
        return new(
            resultant - half, resultant + half, wall.VerticalKnPerM / (2 * half), wall.HorizontalKnPerM, Math.Sign(byThrust + byOffset));
    }

    public StripLoad Strip => new() { Name = "gravity base", FromM = FromM, ToM = ToM, PressureKpa = PressureKpa, NoInertia = true };

    public LineLoad Thrust => new() { DistanceM = (FromM + ToM) / 2, HorizontalKnPerM = HorizontalKnPerM };
}
