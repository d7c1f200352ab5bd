using MathNet.Numerics.RootFinding;
using Subsidence.V1;

namespace Subsidence.Foundations.Stresses;

/// <summary>The share I of an even pressure on a rectangle that reaches a depth below it as vertical stress.</summary>
/// <param name="PoissonRatio">Only Westergaard's method uses it, and needs it below 0.5.</param>
public readonly record struct StressSpread(StressMethod Method, double PoissonRatio = 0)
{
    public static StressSpread Boussinesq => new(StressMethod.Boussinesq);

    public string Name => Method switch
    {
        StressMethod.Westergaard => "Westergaard",
        StressMethod.TwoToOne => "2V:1H",
        _ => "Boussinesq",
    };

    /// <summary>Under any point of the plan. The 2:1 method gives one value over its whole widened area, and none outside it.</summary>
    public double At(Rectangle loaded, double x, double y, double depthM)
    {
        if (Method == StressMethod.TwoToOne)
        {
            var widened = loaded.Grown(depthM / 2);
            return widened.Holds(x, y) ? loaded.Area / widened.Area : 0;
        }

        var spread = this;
        return Math.Max(0, loaded.ByCorners(x, y, (sideX, sideY) => spread.UnderCorner(sideX, sideY, depthM)));
    }

    public double UnderCentre(Rectangle loaded, double depthM) => At(loaded, loaded.X, loaded.Y, depthM);

    /// <summary>The depth at which the share under the centre has fallen to the given one.</summary>
    public double DepthOf(double share, Rectangle loaded)
    {
        var spread = this;
        double deep = loaded.Width;
        while (UnderCentre(loaded, deep) > share)
        {
            deep *= 2;
        }

        return Brent.FindRoot(depth => spread.UnderCentre(loaded, depth) - share, 0, deep, 1e-10, 200);
    }

    // Both are written without dividing by the depth, so that they hold at the base itself. Boussinesq's is Holl's form.
    private double UnderCorner(double a, double b, double z)
    {
        if (Method == StressMethod.Westergaard)
        {
            double w = (1 - (2 * PoissonRatio)) / (2 - (2 * PoissonRatio));
            return Math.Atan2(a * b, z * Math.Sqrt(w * ((a * a) + (b * b) + (w * z * z)))) / (2 * Math.PI);
        }

        double reach = Math.Sqrt((a * a) + (b * b) + (z * z));
        return (Math.Atan2(a * b, z * reach)
            + (a * b * z / reach * ((1 / ((a * a) + (z * z))) + (1 / ((b * b) + (z * z)))))) / (2 * Math.PI);
    }
}
