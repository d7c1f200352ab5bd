using Subsidence.Dewatering.Excavation;
using Subsidence.Jobs;

namespace Subsidence.Dewatering.Tests.Excavation;

/// <summary>Small pits on coarse meshes.</summary>
internal static class Pits
{
    public const string Sand = "{name: sand, thickness_m: 16, unit_weight_kn_per_m3: 18, saturated_unit_weight_kn_per_m3: 20, "
        + "horizontal_permeability_m_per_day: 1, specific_yield: 0.2, strength: {friction_angle_deg: 32, cohesion_kpa: 2}, "
        + "hardening_soil: {secant_modulus_kpa: 3e4}}";

    public const string Sheets = "structure: {axial_stiffness_kn_per_m: 4e6, bending_stiffness_kn_m2_per_m: 1e5}";

    /// <summary>Half of a pit 12 m wide and 6 m deep, with one strut.</summary>
    public static ExcavationRequest Strutted(string change = "")
    {
        var request = Yaml.Parse<ExcavationRequest>($$"""
            mesh_refinement: 0.3
            ground: {layers: [{{Sand}}]}
            section:
              x_max_m: 30
              walls:
              - {name: sheets, x_m: 6, toe_depth_m: 10, {{Sheets}}, struts: [{name: S1, depth_m: 1, spacing_m: 4, axial_stiffness_kn: 1e6}]}
            pit:
              x_max_m: 6
              stages:
              - {name: first, floor_depth_m: 2, digging_days: 2}
              - {name: second, floor_depth_m: 6, standing_days: 10, digging_days: 5}
            """);
        request.MergeFrom(Yaml.Parse<ExcavationRequest>($"{{{change}}}"));
        return request;
    }

    public static ExcavationResult Run(this ExcavationRequest request) => ExcavationJob.Create(request).RunInPlace<ExcavationResult>();

    public static ExcavationPhase End(this ExcavationResult result) => result.Plans[^1].Phases[^1];
}
