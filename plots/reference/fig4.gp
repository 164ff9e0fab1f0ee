# `gnuplot fig4.gp` writes fig4.pdf, fig4.svg and fig4.png.
# Edit a copy: the next report writes this file again.
set encoding utf8
width = 17.5  # cm
height = 7.52
font = "DejaVu Sans,8"
legend_height = 0.1352  # shares of the page
panel_height = (1 - legend_height) / 1.0
panel_width = 1 / 2.0

$data1 << END
# events seconds unused
18 0.07905498282 0
90 1.201794588 0
130 2.243276205 0
END
$data2 << END
# events seconds unused
18 2.532264089 0
90 41.08616753 0
130 42.54319759 0
END
$data3 << END
# events seconds unused
18 0.017663 0
90 1.703011 0
130 2.614777 0
END
$data4 << END
# events seconds unused
18 0.07905498282 0
90 1.201794588 0
130 2.243276205 0
END
$data5 << END
# events seconds unused
18 2.532264089 0
90 41.08616753 0
130 42.54319759 0
END
$data6 << END
# events seconds unused
18 0.017663 0
90 1.703011 0
130 2.614777 0
END
$data7 << END
# events seconds unused
18 0.001098 0
90 0.0050615 0
130 0.002766 0
END
$data8 << END
# events seconds unused
18 0.001453 0
90 0.0066055 0
130 0.0034685 0
END
$data9 << END
# events seconds unused
18 3.75e-05 0
90 0.0006475 0
130 0.000796 0
END

do for [format in "pdf svg png"] {
    if (format eq "pdf") { set terminal pdfcairo noenhanced font font fontscale 0.75 linewidth 1.4 pointscale 0.8 size width cm, height cm }
    if (format eq "svg") { set terminal svg noenhanced font font fontscale 1.33 linewidth 1 background rgb "white" size width * 37.8, height * 37.8 }
    if (format eq "png") { set terminal pngcairo noenhanced font font fontscale 2.08 linewidth 2 pointscale 2.1 dashlength 1.6 size width * 78.7, height * 78.7 }
    set output "fig4.".format
    reset
    set multiplot

    # The legend
    set origin 0, 0; set size 1, 1; unset border; unset tics; set pointsize 0.6
    set key at screen 0.5, screen 0.995 center top vertical Left reverse samplen 3.5 spacing 1.1 maxrows 2
    plot [0:1] [0:1] NaN notitle, keyentry with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (2,3) pointtype 9 title "GA", \
         keyentry with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (8,4) pointtype 5 title "MA", \
         keyentry with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7 title "VNS k=2", \
         keyentry with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (4,6) pointtype 7 title "GA, optimised", \
         keyentry with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (2,3) pointtype 13 title "MA, optimised", \
         keyentry with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype (8,4) pointtype 11 title "VNS k=2, optimised"

    unset key; set border 3 linewidth 0.75; set xtics out nomirror offset 0, 0.3; set ytics out nomirror
    set tics scale 0.5, 0.25; set format "%.10g"; set pointsize 0.6
    set grid ytics linetype 1 linecolor rgb "#e0e0e0" linewidth 0.5
    set size panel_width, panel_height; set rmargin 3

    set origin 0 * panel_width, 1 - legend_height - 1 * panel_height
    set title "The paper's method" offset 0, -0.7
    set xrange [11.28:136.72]; set xtics 20
    set xlabel "Number of events" offset 0, 0.7
    set yrange [-2.55259185542:45.0957894458]; set ytics 10
    set ylabel "CPU time (s)" offset 0.5, 0
    plot $data1 using 1:2 with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (2,3) pointtype 9, \
         $data2 using 1:2 with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (8,4) pointtype 5, \
         $data3 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7
    unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale

    set origin 1 * panel_width, 1 - legend_height - 1 * panel_height
    set title "With the optimised evaluator too" offset 0, -0.7
    set xrange [16.3057:143.508]; set logscale x; set xtics (20, 50, 100)
    set xlabel "Number of events (log scale)" offset 0, 0.7
    set yrange [1.86763e-05:85.4221]; set logscale y; set ytics (0.0001, 0.01, 1)
    set ylabel "CPU time (s, log scale)" offset 0.5, 0
    plot $data4 using 1:2 with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (2,3) pointtype 9, \
         $data5 using 1:2 with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (8,4) pointtype 5, \
         $data6 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype solid pointtype 7, \
         $data7 using 1:2 with linespoints linecolor rgb "#E69F00" linewidth 1.5 dashtype (4,6) pointtype 7, \
         $data8 using 1:2 with linespoints linecolor rgb "#0072B2" linewidth 1.5 dashtype (2,3) pointtype 13, \
         $data9 using 1:2 with linespoints linecolor rgb "#009E73" linewidth 1.5 dashtype (8,4) pointtype 11
    unset label; unset arrow; unset nonlinear x; unset nonlinear y; unset logscale

    unset multiplot
    unset output
}
