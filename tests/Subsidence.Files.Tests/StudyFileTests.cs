namespace Subsidence.Files.Tests;

public sealed class StudyFileTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Read_YamlWithUnitsDatesAndShortEnums_GivesTheRequest()
    {
        var request = _folder.Read<ForecastRequest>("""
            title: 007
            ground:
              layers:
              - {name: clay, thickness_m: 40 ft, incompressible: yes, elastic: {modulus_kpa: 30 MPa}}
              base_drainage: DRAINAGE_DRAINED
            report_years: [2030.5, 2041-01-01]
            uncertainty:
              method: expert_sets
              samples: 1e4
              variables:
              - {input: "ground.layers[clay].thickness_m", range: {min: 10 ft, max: 20}}
            """).Request;

        Assert.Equal(
            Yaml.Parse<ForecastRequest>("""
                title: "007"
                ground:
                  layers:
                  - {name: clay, thickness_m: 12.192, incompressible: true, elastic: {modulus_kpa: 30000}}
                  base_drainage: DRAINAGE_DRAINED
                report_years: [2030.5, 2041]
                uncertainty:
                  method: RELIABILITY_METHOD_EXPERT_SETS
                  samples: 10000
                  variables:
                  - {input: "ground.layers[clay].thickness_m", range: {min: 3.048, max: 20}}
                """),
            request);
    }

    [Fact]
    public void Read_SeveralFaults_ReportsAllWithoutKnockOns()
    {
        string refusal = _folder.Refusal<ForecastRequest>("""
            ground:
              layers:
              - name: clay1
                thickness_m: -18
                elastic: {modulus: 5}
              - {name: sand, thickness_m: 3 kPa}
            tolerance: 0.01
            tolerance: 0.02
            uncertainty:
              method: monte_karlo
              variables:
              - {input: x, range: {min: 1, max: 2}, normal: {mean: 1, standard_deviation: 1}}
            """);

        Assert.Equal(
            [
                "study.yaml:4: ground.layers[clay1].thickness_m is -18",
                "study.yaml:5: ground.layers[clay1].elastic.modulus is not a known field; the nearest is 'modulus_kpa'.",
                "study.yaml:6: ground.layers[sand].thickness_m is '3 kPa'",
                "study.yaml:8: tolerance is given twice: here and on line 7.",
                "study.yaml:10: uncertainty.method is 'monte_karlo'",
                "study.yaml:12: uncertainty.variables[0].normal is given beside 'range'",
            ],
            refusal.Split('\n').Select(line => line.Split(", but")[0]));
    }

    [Theory]
    [InlineData("ground.layers[clay].thickness_m", "layers.csv", 3)]
    [InlineData("ground.layers[1].compression.void_ratio", "layers.csv", 3)]
    [InlineData("ground.aquifers[main].water_depth.values_m[0]", "heads.csv", 3)]
    [InlineData("ground.aquifers[main].future.floor_depth_m", "study.yaml", 4)]
    [InlineData("ground.aquifers[main].water_depth", "study.yaml", 5)]
    [InlineData("report_years[1]", "study.yaml", 8)]
    public void Locate_AnEnginesFault_PointsAtTheFileAndLine(string path, string file, int line)
    {
        _folder.Write("layers.csv", "name,Thickness (ft),aquifer,void_ratio\nsand,10,main,\nclay,20,,0.9\n");
        _folder.Write("heads.csv", "date,depth_m\n2021-01-01,6\n2020-01-01,5\n");
        var study = _folder.Read<ForecastRequest>("""
            ground:
              layers: {file: layers.csv}
              aquifers:
              - name: main
                water_depth: {file: heads.csv}
            report_years:
            - 2030
            - 2040
            """);

        var fault = study.Locate(new Fault { Path = path, Description = "is wrong." });

        Assert.Equal((file, line), (Path.GetFileName(fault.File), fault.Line));
        Assert.Equal([3.048, 6.096], study.Request.Ground.Layers.Select(layer => layer.ThicknessM));
    }
}
