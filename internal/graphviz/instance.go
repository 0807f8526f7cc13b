package graphviz

import (
	"bytes"
	"context"
	"errors"
	"io"
	"sync"
	_ "unsafe" // for go:linkname

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/cpconv/cpconv/internal/graphviz/cache"
)

// go-graphviz offers no way to replace its WebAssembly instance, though one job can
// corrupt it for all later ones. These two of its variables allow that. They are nil
// in a version of go-graphviz that lacks them.

//go:linkname binding github.com/goccy/go-graphviz/internal/wasm.mod
var binding *struct{ instance api.Module }

//go:linkname program github.com/goccy/go-graphviz/internal/wasm.wasmFile
var program []byte

// inFreshInstance calls use while go-graphviz is bound to a copy of its untouched
// instance, and then discards the copy. The caller must hold the turn.
func inFreshInstance(stderr io.Writer, use func() error) error {
	if binding == nil || program == nil {
		return use()
	}
	f, err := loadFactory()
	if err != nil {
		return err
	}
	ctx := experimental.WithMemoryAllocator(context.Background(), experimental.MemoryAllocatorFunc(newMemory))
	original := binding.instance
	files := wazero.NewFSConfig().WithFSMount(noFiles{}, "/")
	fresh, err := f.runtime.InstantiateModule(ctx, f.compiled, wazero.NewModuleConfig().WithName("").WithFSConfig(files).WithStderr(stderr))
	if err != nil {
		return err
	}
	defer func() { binding.instance, _ = original, fresh.Close(ctx) }()
	const pageSize = 64 << 10
	from, to := original.Memory(), fresh.Memory()
	image, _ := from.Read(0, from.Size())
	if _, grown := to.Grow((from.Size() - to.Size()) / pageSize); !grown || !to.Write(0, image) {
		return errors.New("out of memory")
	}
	binding.instance = fresh
	return use()
}

// factory makes instances of go-graphviz's program.
type factory struct {
	runtime  wazero.Runtime
	compiled wazero.CompiledModule
}

var loadFactory = sync.OnceValues(func() (f factory, err error) {
	ctx, config := context.Background(), wazero.NewRuntimeConfig()
	if folder := cache.Folder(); folder != "" {
		if compiled, err := wazero.NewCompilationCacheWithDir(folder); err == nil {
			config = config.WithCompilationCache(compiled)
		}
	}
	f.runtime = wazero.NewRuntimeWithConfig(ctx, config)
	if f.compiled, err = f.runtime.CompileModule(ctx, program); err != nil {
		return f, err
	}
	// The program calls back only into plug-ins written in Go, and jobs use none.
	callbacks := f.runtime.NewHostModuleBuilder("env")
	refuse := api.GoFunc(func(context.Context, []uint64) { panic("a call to a plug-in that is not loaded") })
	for _, function := range f.compiled.ImportedFunctions() {
		if module, name, _ := function.Import(); module == "env" {
			callbacks.NewFunctionBuilder().WithGoFunction(refuse, function.ParamTypes(), function.ResultTypes()).Export(name)
		}
	}
	if _, err = callbacks.Instantiate(ctx); err != nil {
		return f, err
	}
	_, err = wasi_snapshot_preview1.Instantiate(ctx, f.runtime)
	return f, err
})

// saveMemory returns a function that makes the instance's memory again what it is.
func saveMemory() (restore func()) {
	memory := binding.instance.Memory()
	image, _ := memory.Read(0, memory.Size())
	image = bytes.Clone(image)
	return func() { memory.Write(0, image) }
}
