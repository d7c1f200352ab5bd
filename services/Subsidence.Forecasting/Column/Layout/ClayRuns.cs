using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Layout;

internal static class ClayRuns
{
    /// <summary>Each unbroken run of layers that name no aquifer and of which at least one compacts.</summary>
    public static IEnumerable<(int First, int Count)> Compacting(List<Layer> soil)
    {
        for (int first = 0; first < soil.Count; first++)
        {
            var run = soil.Skip(first).TakeWhile(layer => layer.Aquifer.Length == 0).ToList();
            if (run.Exists(layer => !layer.Incompressible))
            {
                yield return (first, run.Count);
            }

            first += run.Count;
        }
    }
}
