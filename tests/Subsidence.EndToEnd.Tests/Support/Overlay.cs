using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace Subsidence.EndToEnd.Tests.Support;

/// <summary>A rendered overlay, read strictly, and what a kubelet would make of its pods.</summary>
internal sealed partial class Overlay(List<object> objects)
{
    public const string PodAddress = "127.0.0.1";

    /// <summary>Those of the product, by role.</summary>
    public Dictionary<string, V1Deployment> Roles { get; } = objects.OfType<V1Deployment>()
        .Where(deployment => deployment.GetLabel("app.kubernetes.io/name") == "subsidence")
        .ToDictionary(deployment => deployment.GetLabel("app.kubernetes.io/component"));

    public static async Task<Overlay> RenderAsync(string name) => new(KubernetesYaml.LoadAllFromString(
        (await Tool.RunAsync(new ProcessStartInfo("kubectl", ["kustomize", Path.Combine(Checkout.Root, "k8s", "overlays", name)])))
            .Success(),
        strict: true));

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public void AddSecret(string name, Dictionary<string, string> values) => objects.Add(new V1Secret
    {
        Metadata = new V1ObjectMeta { Name = name },
        Data = values.ToDictionary(value => value.Key, value => Encoding.UTF8.GetBytes(value.Value)),
    });

    public Dictionary<string, string> Variables(V1PodTemplateSpec pod)
    {
        var container = pod.Spec.Containers.Single();
        var variables = container.EnvFrom.SelectMany(source => source.ConfigMapRef is { } map
            ? All<V1ConfigMap>().Single(found => found.Name() == map.Name).Data
            : All<V1Secret>().Single(found => found.Name() == source.SecretRef.Name).Data
                .Select(value => KeyValuePair.Create(value.Key, Encoding.UTF8.GetString(value.Value)))).ToDictionary();
        foreach (var variable in container.Env ?? [])
        {
            variables[variable.Name] = variable.ValueFrom switch
            {
                null => variable.Value,
                { FieldRef.FieldPath: "status.podIP" } => PodAddress,
                { FieldRef.FieldPath: { } path } => pod.Metadata.Labels[Label().Match(path).Groups[1].Value],
                { ResourceFieldRef.Resource: "requests.cpu" } => $"{Math.Ceiling(container.Resources.Requests["cpu"].ToDouble())}",
                _ => throw new NotSupportedException(variable.Name),
            };
        }

        return variables;
    }

    public List<string> Arguments(V1PodTemplateSpec pod) =>
        [.. pod.Spec.Containers.Single().Args.Select(text => Reference().Replace(text, found => Variables(pod)[found.Groups[1].Value]))];

    [GeneratedRegex(@"^metadata\.labels\['(.+)'\]$")]
    private static partial Regex Label();

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();
}
