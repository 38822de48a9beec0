using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Uncross.Benchmarks;

// One pass of each benchmark is long, so a few of them say enough. In process, nothing more has to be restored or
// built.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(7)
    .WithInvocationCount(1).WithUnrollFactor(1);
var config = DefaultConfig.Instance.AddJob(job.AsDefault())
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithArtifactsPath("artifacts/benchmarks");
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Flash1).Assembly).Run(args, config).ToList();
return summaries.TrueForAll(summary => summary.Reports.All(report => report.Success)) ? 0 : 1;
