package main

import (
	"fmt"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/clocklanes/clocklanes/assets"
	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

const loopback = "127.0.0.1"

func serveCommand() *cobra.Command {
	var addr string
	var flags reading
	command := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Serve the player and print its address",
		Long:  "Serve the player and print its address. Reload the page to see changes to FILE.\n" + fileHelp,
		Args:  arguments(1),
		RunE: func(command *cobra.Command, args []string) error {
			address, served, err := whatToServe(command, &flags, args)
			if err != nil {
				return err
			}
			files, err := loadWidget(command)
			if err != nil {
				return err
			}
			listener, err := listen(addr, command.Flags().Changed("addr"))
			if err != nil {
				return err
			}
			fmt.Fprintf(command.OutOrStdout(), "Serving Clocklanes at http://%s/\nAdd course.html to that address for a sample course page. Press Ctrl+C to stop.\n", listener.Addr())
			server := http.Server{Handler: widget.Handler(files.OpeningWith(address), served), ReadHeaderTimeout: 10 * time.Second}
			return server.Serve(listener)
		},
	}
	command.Flags().StringVar(&addr, "addr", loopback+":8080", "`HOST:PORT` to listen on; with no host, this machine only")
	flags.addLogFlags(command)
	return command
}

func whatToServe(command *cobra.Command, flags *reading, args []string) (address string, served *widget.Scenario, err error) {
	if len(args) == 0 {
		return "", nil, nil
	}
	input, _, err := flags.load(command, args[0])
	if err != nil {
		return "", nil, err
	}
	if input.Lesson != "" {
		return "lesson=" + input.Lesson, nil, nil
	}
	served = &widget.Scenario{Name: filepath.Base(input.Name), Read: func() ([]byte, error) {
		switch {
		case input.Path != "":
			return scenario.ReadFile(input.Path)
		case input.Parts != nil:
			again, err := assets.Open(args[0])
			return again.Data, err
		}
		return input.Data, nil
	}}
	return strings.TrimSuffix(served.Address()+"&"+flags.settings().Encode(), "&"), served, nil
}

// listen takes any free port if the usual one is in use and the user named none.
func listen(addr string, chosen bool) (net.Listener, error) {
	if !strings.Contains(addr, ":") && strings.Trim(addr, "0123456789") == "" {
		addr = ":" + addr
	}
	if strings.HasPrefix(addr, ":") {
		addr = loopback + addr
	}
	listener, err := net.Listen("tcp", addr)
	if err != nil && !chosen {
		listener, err = net.Listen("tcp", loopback+":0")
	}
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --addr", err)
	}
	return listener, nil
}
