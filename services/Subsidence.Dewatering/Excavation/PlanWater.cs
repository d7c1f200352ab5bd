using Subsidence.Continuum;
using Subsidence.Continuum.Meshing;
using Subsidence.Core;
using Subsidence.Jobs;

namespace Subsidence.Dewatering.Excavation;

/// <summary>
/// The water of one plan at the start and at the end of each phase, as depths to water at the crossings of the mesh's lines.
/// </summary>
/// <param name="moments">Empty in dry ground. Each has a row for each level.</param>
internal sealed class PlanWater(PitMesh mesh, double[][] moments)
{
    public bool IsWet => moments.Length > 0;

    public static PlanWater Read(PitMesh mesh, BinaryReader reader) =>
        new(mesh, [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadNumbers())]);

    public void Write(BinaryWriter writer)
    {
        writer.Write(moments.Length);
        Array.ForEach(moments, moment => writer.WriteNumbers(moment));
    }

    /// <param name="phase">−1 for the start.</param>
    public Groundwater After(int phase) =>
        IsWet ? new(place => Water.UnitWeight * Math.Max(0, place.Depth - WaterDepth(moments[phase + 1], place))) : Groundwater.None;

    private double WaterDepth(double[] values, Place place)
    {
        var (column, across) = Polyline.Locate(mesh.Uprights, place.X);
        var (row, down) = Polyline.Locate(mesh.Levels, place.Depth);
        double Along(int at) => across > 0 ? double.Lerp(values[at], values[at + 1], across) : values[at];
        int first = (row * mesh.Uprights.Length) + column;
        return down > 0 ? double.Lerp(Along(first), Along(first + mesh.Uprights.Length), down) : Along(first);
    }
}
